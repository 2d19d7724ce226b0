import { wordsOf } from './client.js';

/** A list in the user's order, such as `['A', '-B', '--C', 'Soon: D ✓']`, with a dash for each level. */
export async function outlineOf(api, listId = 1, limit = 500) {
  const { sections } = await api.ok('GET', `/lists/${listId}/sections`);
  const depths = new Map([[null, -1]]);
  return (await api.todos(`/lists/${listId}?sortBy=position&subTodos=true&limit=${limit}`)).map(
    (todo) => {
      const depth = depths.set(todo.id, depths.get(todo.parentId) + 1).get(todo.id);
      const section = depth === 0 && sections.find(({ id }) => id === todo.sectionId);
      return `${section ? `${section.name}: ` : ''}${'-'.repeat(depth)}${todo.title}${todo.status === 'complete' ? ' ✓' : ''}`;
    },
  );
}

/** Makes todos and sections from such lines, and gives their ids by name. */
export async function plant(api, lines, listId = 1) {
  const [ids, lastAt] = [{}, []];
  for (const line of lines) {
    const [, name, dashes, title, done] = /^(?:(.+): )?(-*)(.+?)( ✓)?$/.exec(line);
    if (name)
      ids[name] ??= (await api.ok('POST', `/lists/${listId}/sections`, { name })).section.id;
    const place = { listId, sectionId: ids[name], parentId: lastAt[dashes.length - 1] };
    const { id } = await api.add(title, { ...place, status: done && 'complete' });
    ids[title] = lastAt[dashes.length] = id;
  }
  return ids;
}

/** The same of a page's rows, with each section as a line of its own. */
export function drawnOutline(html) {
  const found = html.matchAll(
    /data-section-id[^]*?<h2><bdi>(.*?)<|<li [^>]*data-todo-id[^>]*>[^]*?class=row-title[^>]*>(.*?)<\/(?:a|span)>/g,
  );
  return [...found].map(([markup, name, title]) => {
    const depth = Number(/data-depth="(\d)"/.exec(markup)?.[1] ?? 0);
    return name
      ? `${name}:`
      : '-'.repeat(depth) +
          wordsOf(title) +
          (markup.includes('data-status="complete"') ? ' ✓' : '');
  });
}
