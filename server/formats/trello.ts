// A Trello board as JSON. The board is a list, its lists are sections, and its cards are todos.
import { MOST_MINUTES } from '../../entities/reminder.ts';
import { parseDue } from '../calendar/due.ts';
import { counted } from '../text/strings.ts';
import { type Entry, keep, other, readOrKeep, type Source } from './entries/entry.ts';
import { bookkeeping, Fields, isObject, textOf, type Values } from './entries/fields.ts';
import { readInstant } from './entries/written-dates.ts';

/** Ids, counts, looks and rights, of a board and all in it. */
const OWN =
  bookkeeping(`id nodeId idBoard idList idCard idChecklist idChecklists idShort idLabels idMembersVoted idAttachmentCover
  idOrganization idEnterprise idMemberCreator idBoardSource idTags badges cover manualCoverAttachment checkItemStates checklists
  descData nameData email limits url shortUrl shortLink subscribed pluginData powerUps premiumFeatures prefs labelNames memberships
  switcherViews dateLastView dateClosed datePluginDisable creationMethod creationMethodError creationMethodLoadingStartedAt
  creationMethodLoadingDoneAt ixUpdate templateGallery enterpriseOwned pinned starred isTemplate cardRole mirrorSourceId
  mirrorSourceNodeId softLimit color type datasource stickers agent staticMapUrl dateLastActivity`);

/** The comments that a card was copied with are actions of another type. */
const COMMENT = /^(copy)?commentCard$/i;

export function isTrelloBoard(file: unknown): file is Values {
  return (
    isObject(file) &&
    Array.isArray(file.lists) &&
    Array.isArray(file.cards) &&
    file.cards.every((card) => isObject(card) && 'idList' in card)
  );
}

const byId = (records: Values[]): Map<unknown, Values> =>
  new Map(records.map((record) => [record.id, record]));
const byPlace = (a: Values, b: Values): number => Number(a.pos) - Number(b.pos) || 0;
const dataOf = ({ data }: Values): Values => (isObject(data) ? data : {});

interface Board {
  name: string;
  zone: string;
  lists: Map<unknown, Values>;
  labels: Map<unknown, Values>;
  members: Map<unknown, Values>;
  customFields: Map<unknown, Values>;
  comments: Map<unknown, Values[]>;
}

/** What a card and an item of a checklist both have. */
function readItem(
  item: Values,
  line: number,
  { members, zone }: Board,
): Entry & { fields: Fields } {
  const fields = new Fields(item, OWN);
  const entry: Entry & { fields: Fields } = {
    line,
    title: fields.text('name'),
    order: fields.number('pos'),
    datesAsWritten: textOf(item.id),
    fields,
  };
  entry.due = readOrKeep(entry, 'Due', fields.text('due'), (text) => parseDue(text, zone));
  const minutesBefore = fields.number('dueReminder') ?? -1;
  if (entry.due && minutesBefore >= 0 && minutesBefore <= MOST_MINUTES)
    entry.reminders = [{ zone, minutesBefore }];
  const people = [fields.take('idMembers'), fields.take('idMember')]
    .flat()
    .flatMap((id): Values[] => (members.has(id) ? [members.get(id)!] : []));
  keep(
    entry,
    'Members',
    people.map(({ fullName, username }) => textOf(fullName ?? username)).join(', '),
  );
  return entry;
}

function readCard(card: Values, line: number, board: Board): Entry {
  const entry = readItem(card, line, board);
  const { fields } = entry;
  const list = board.lists.get(card.idList);
  const labels =
    'labels' in card
      ? fields.records('labels')
      : [card.idLabels]
          .flat()
          .flatMap((id): Values[] => (board.labels.has(id) ? [board.labels.get(id)!] : []));
  Object.assign(entry, {
    key: textOf(card.id) || `card ${line}`,
    description: fields.text('desc'),
    done: [fields.flag('closed'), fields.flag('dueComplete'), list?.closed === true].includes(true),
    list: board.name,
    section: textOf(list?.name),
    labels: labels.map(({ name, color }) => textOf(name) || textOf(color)),
    editedAt: readInstant(textOf(card.dateLastActivity), board.zone),
    completedAt: readInstant(fields.text('dateCompleted'), board.zone),
  });
  for (const { name, url } of fields.records('attachments'))
    keep(entry, 'Attachment', `${textOf(name)} <${textOf(url)}>`);
  for (const { idCustomField, idValue, value } of fields.records('customFieldItems')) {
    const { name = 'Field', options } = board.customFields.get(idCustomField) ?? {};
    const chosen =
      value ??
      [options]
        .flat()
        .filter(isObject)
        .find(({ id }) => id === idValue)?.value;
    keep(
      entry,
      textOf(name),
      isObject(chosen) ? Object.values(chosen).map(textOf).join(' ') : textOf(chosen),
    );
  }
  // The newest action comes first.
  for (const comment of board.comments.get(card.id)?.reverse() ?? [])
    keep(entry, 'Comment', textOf(dataOf(comment).text));
  return entry;
}

/** The items of a card's only checklist are its subtodos. Of several, each checklist is one. */
function* readChecklists(checklists: Values[], card: Entry, board: Board): Generator<Entry> {
  for (const [at, checklist] of checklists.sort(byPlace).entries()) {
    const items = [checklist.checkItems].flat().filter(isObject);
    const parent = checklists.length > 1 ? `${card.key} ${at}` : card.key;
    if (checklists.length > 1)
      yield {
        line: card.line,
        key: parent,
        parent: card.key,
        title: textOf(checklist.name),
        done: items.length > 0 && items.every(({ state }) => state === 'complete'),
      };
    for (const item of items) {
      const entry = readItem(item, card.line, board);
      yield Object.assign(entry, { parent, done: entry.fields.text('state') === 'complete' });
    }
  }
}

export function* readTrello(file: Values, source: Source): Generator<Entry> {
  const fields = other(source, 'board', new Fields(file, OWN));
  const [lists, labels, members, customFields] = ['lists', 'labels', 'members', 'customFields'].map(
    (name) => byId(fields.records(name).sort(byPlace)),
  );
  const comments = Map.groupBy(
    fields.records('actions').filter(({ type }) => COMMENT.test(textOf(type))),
    (action) => (dataOf(action).card as Values | undefined)?.id,
  );
  const board = {
    name: fields.text('name'),
    zone: source.moment.zone,
    lists: lists!,
    labels: labels!,
    members: members!,
    customFields: customFields!,
    comments,
  };
  source.lists.push(board.name);
  for (const { name, closed } of board.lists.values())
    if (!closed) source.sections.push({ list: board.name, name: textOf(name) });
  const checklists = Map.groupBy(fields.records('checklists'), ({ idCard }) => idCard);
  for (const [at, card] of fields.records('cards').entries()) {
    const entry = readCard(card, at + 1, board);
    const own = checklists.get(card.id) ?? [card.checklists].flat().filter(isObject);
    if (own.length === 1 && !/^checklist[ae]?$/i.test(textOf(own[0]?.name)))
      keep(entry, 'Checklist', textOf(own[0]?.name));
    yield entry;
    yield* readChecklists(own, entry, board);
    checklists.delete(card.id);
    comments.delete(card.id);
  }
  for (const [kind, left] of Object.entries({ checklist: checklists, comment: comments })) {
    const count = [...left.values()].flat().length;
    if (count > 0)
      source.warnings.push({
        line: 1,
        message: `Left out: ${counted(count, kind)} of cards that are not in the file.`,
      });
  }
}
