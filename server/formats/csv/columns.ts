const names = {
  title:
    'title task tasks todo todos taskname tasktitle subject summary name item action activity what content titel aufgabe titre tache tarea titulo',
  description:
    'description notes note details detail comments comment body text remarks beschreibung notizen descripcion notas',
  due: 'duedate due dueat dueon dueby deadline date when enddate fallig falligam datum echeance fecha',
  time: 'time duetime',
  zone: 'timezone',
  done: 'done status completed complete iscompleted isdone finished checked state erledigt',
  completedAt:
    'completedat completedon completeddate datecompleted completiondate completedtime doneat donedate',
  createdAt: 'createdat created createdon createddate datecreated createdtime added',
  priority: 'priority prio importance prioritat priorite prioridad',
  labels: 'labels label tags tag categories category context contexts',
  list: 'list listname project',
  section: 'section sectionname',
  // Only Ticklist's own, as other sheets mean all sorts of things by "Order".
  order: 'orderkey',
  sectionOrder: 'sectionkey',
  repeat: 'repeat repeats recurrence recurring rrule',
  repeatFrom: 'repeatfrom',
  repeatStart: 'repeatstart',
  uid: 'uid uuid',
  parent: 'parentuid parent parentid parenttask',
  key: 'id taskid',
};

export type Field = keyof typeof names;

/** Which column holds each field. Of two that could, the one with the earlier name above does. */
export function placesOf(columns: string[]): Map<Field, number> {
  const places = new Map<Field, number>();
  for (const [field, known] of Object.entries(names) as [Field, string][]) {
    const name = known.split(' ').find((candidate) => columns.includes(candidate));
    if (name) places.set(field, columns.indexOf(name));
  }
  // Some sheets call their only text "Description", and some have both "Status" and "Completed".
  for (const [field, spare] of [
    ['title', 'description'],
    ['completedAt', 'completed'],
  ] as const) {
    const at = columns.indexOf(spare);
    if (places.has(field) || at < 0 || at === places.get('done')) continue;
    places.set(field, at);
    if (field === 'title') places.delete('description');
  }
  return places;
}

export function isSheetHeading(columns: string[], above: string[][], below: string[][]): boolean {
  const places = placesOf(columns);
  if (!places.has('title') || columns.filter(Boolean).length < 2) return false;
  const rows = below.filter((cells) => cells.join('') !== '');
  const isEven = rows.length > 0 && rows.every((cells) => cells.length === columns.length);
  return places.size > 1 || (isEven && above.length < 5);
}
