import { z } from 'zod';
import { flag, hint, optional, parse, rawText } from '../../http/input.ts';
import type { AppRequest } from '../../http/request.ts';
import { type Count, countMatches } from '../../store/listing/count-matches.ts';
import { Names } from '../../store/listing/names.ts';
import { questionOf } from '../../store/listing/question.ts';
import { type FilterReport, reportOn } from '../browse/filter-report.ts';
import { filterText } from '../browse/input.ts';
import { build, type Built, type Group, groupsFor } from './builder.ts';

const terms = z
  .preprocess((given) => [given ?? []].flat(), z.array(rawText('term').max(300)).max(300))
  .optional();

export const builtFields = { filter: optional(filterText), term: terms, was: terms };

export const builderInput = z.object({
  ...builtFields,
  name: hint(100),
  /** What is found is to be shown in the calendar. */
  calendar: optional(flag('calendar')),
});

export type BuilderData = {
  groups: Group[];
  text: string;
  ticked: string[];
  name: string | undefined;
  calendar: boolean | undefined;
  report: FilterReport;
  matches: Count | undefined;
};

/** The filter that a form of the builder means. */
export async function builtFilter(
  request: Pick<AppRequest, 'db' | 'user' | 'lists'>,
  built: Built,
): Promise<string | undefined> {
  if (!built.term?.length && !built.was?.length) return built.filter;
  const names = new Names(request.db, await request.lists());
  const { text } = await build(built, await groupsFor(request), names);
  return parse(z.object({ filter: filterText }), { filter: text }).filter;
}

export async function builderData(
  request: AppRequest,
  names: Names,
  input: z.output<typeof builderInput>,
): Promise<BuilderData> {
  const [{ db, moment }, groups] = [request, await groupsFor(request)];
  const { text, ticked } = await build(input, groups, names);
  const report = await reportOn(text, names, moment);
  const question =
    text && !report.mistake && (await questionOf(db, names.lists, { filter: text }, moment, names));
  return {
    groups,
    text,
    ticked,
    name: input.name,
    calendar: input.calendar,
    report,
    matches: question ? await countMatches(db, names.lists, question) : undefined,
  };
}
