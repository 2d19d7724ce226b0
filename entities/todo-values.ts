// The values that some fields of a todo take, and their limits.
export const STATUSES = ['incomplete', 'complete'] as const;
export type Status = (typeof STATUSES)[number];

/** How a todo stands among others. Indexes start with it, so a page passes over no subtodo. */
export const TIER = {
  top: 0,
  sub: 1,
  /** A subtodo with a completed todo somewhere above it. */
  underDone: 2,
  /** A subtodo that went to the trash without its parent. It heads a family until it is back. */
  loose: 3,
} as const;

/** Stored in place of null, so that an index holds these todos in order on both databases. */
export const NO_SECTION = 0;

/** Stored in place of null, so that it sorts after 1 to 3 on both databases. */
export const NO_PRIORITY = 4;

export const LIMITS = {
  title: 500,
  description: 100_000,
  labels: 50,
  label: 100,
  /** Under one top todo, at any depth. */
  subTodos: 1000,
  depth: 5,
  /** The notes and labels of a top todo and all under it, which are loaded and sent together. */
  familyText: 2_000_000,
  /** What CalDAV clients have uploaded for them. */
  familyUploads: 10_000_000,
};

/** Loading or storing a subtodo costs as much as this many characters of a description. */
export const SUBTODO_WEIGHT = 600;
