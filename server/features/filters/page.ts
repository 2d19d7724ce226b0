import { z } from 'zod';
import { flag, hint, optional, rawText } from '../../http/input.ts';
import type { AppRequest } from '../../http/request.ts';
import { MOST_FILTER_LENGTH } from '../../phrases/filter/tokens.ts';
import type { Names } from '../../store/listing/names.ts';
import { type Count, countMatches } from '../../store/listing/count-matches.ts';
import { questionOf } from '../../store/listing/question.ts';
import { type FilterReport, reportOn } from '../browse/filter-report.ts';
import { filterText } from '../browse/input.ts';
import { type Choice, choiceOf, type Group, groupsFor, textOf } from './builder.ts';

/** Either a filter's text, or with `built` the boxes that are ticked and the `rest` of it. */
export const builderInput = z.object({
  filter: optional(filterText),
  built: optional(flag('built')),
  term: z
    .preprocess((given) => [given ?? []].flat(), z.array(rawText('term').max(300)).max(300))
    .optional(),
  rest: hint(MOST_FILTER_LENGTH),
});

export type BuilderData = Choice & {
  groups: Group[];
  text: string;
  report: FilterReport;
  matches: Count | undefined;
};

export async function builderData(
  request: AppRequest,
  names: Names,
  input: z.output<typeof builderInput>,
): Promise<BuilderData> {
  const [{ db, moment }, groups] = [request, await groupsFor(request)];
  const { filter = '', built, term: ticked = [], rest = '' } = input;
  const choice =
    built || !filter
      ? { ticked, rest: rest.replaceAll('\0', '').toWellFormed() }
      : await choiceOf(filter, groups, names);
  const text = built ? textOf(choice, groups) : filter;
  const report = await reportOn(text, names, moment);
  const question =
    text && !report.mistake && (await questionOf(db, names.lists, { filter: text }, moment, names));
  return {
    ...choice,
    groups,
    text,
    report,
    matches: question ? await countMatches(db, names.lists, question) : undefined,
  };
}
