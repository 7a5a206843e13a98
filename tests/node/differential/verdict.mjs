// Judges our answer for one graph against the oracles' answers.
import { isUnplannable, loadingProblem } from './oracles.mjs';
import { isOverruled } from './overruled.mjs';
import { byElement, compareOutlines, outline, withoutDirectives } from './outline.mjs';

const composed = (answer) => answer.supergraph !== undefined;
const isJoin = (line) => line.includes(' @join__');

/**
 * Returns what is wrong, as lines; none when all is well. Where the oracles agree, so must we: a refusal shares a code with
 * one of them, and a success has their public schema and supergraph. Where they disagree, or one crashes or prints
 * an invalid schema, either verdict is right.
 */
export function judge({ contract }, oracles, ours) {
  const { guild, apollo, apolloUnfiltered } = oracles;
  const answers = [guild, apollo, apolloUnfiltered].filter(Boolean);
  const evidence = Object.entries({ ours, ...oracles }).filter(([, answer]) => answer).map(describe);

  // Apollo refuses some filtered subgraphs only for how the filter spells `@inaccessible`. Its verdict on the whole graph stands in.
  const isMisspelled = apolloUnfiltered && apollo?.messages?.some((message) => /mismatched name|Unknown directive "@inaccessible"/.test(message));
  const second = isMisspelled ? apolloUnfiltered : apollo;
  if (!guild || !second || composed(guild) !== composed(second)) return composed(ours) ? judgeDisputed(contract, second, ours) : [];

  // A contract is cut from a graph that composes, so the faults of the whole graph come first, even in what the contract hides.
  if (!composed(ours)) {
    if (contract && !composed(guild) && ours.codes[0] === 'SATISFIABILITY_ERROR') return [];
    if (answers.some(({ codes }) => codes?.some((code) => ours.codes.includes(code))) || isProvenUnsatisfiable(oracles, ours)) return [];
    return [composed(guild) ? 'The verdict differs.' : 'No error code is shared.', ...evidence];
  }
  if (!composed(guild)) return isOverruled(guild, 'guild') && isOverruled(second, 'apollo') ? unloadable(second, ours) : ['The verdict differs.', ...evidence];

  // Only The Guild's answer has had its unreachable types removed. What a contract hides has no bearing on the joins.
  const models = apollo && composed(apollo) && !contract?.removeUnreachableTypes ? [guild, apollo] : [guild];
  const joins = (answer) => outline(answer.supergraph).filter(isJoin);
  const rest = (answer) => outline(answer.supergraph).filter((line) => !isJoin(line));
  return [
    ...differences('sdl', models, ours, (answer) => outline(answer.sdl)),
    ...differences('supergraph', models, ours, rest),
    ...differences('supergraph', [guild, second], ours, joins),
    ...unloadable(second, ours),
  ];
}

/** With one oracle to go by, only the types are compared: the two differ in which directives they make public. */
function judgeDisputed(contract, apollo, ours) {
  const models = apollo && composed(apollo) && !contract ? [apollo] : [];
  return [...differences('sdl', models, ours, ({ sdl }) => outline(withoutDirectives(sdl))), ...unloadable(apollo, ours)];
}

function describe([name, answer]) {
  return `${name}: ${composed(answer) ? 'composes' : answer.codes.map((code, index) => `${code} ${answer.messages[index]}`).slice(0, 3).join('\n  ')}`;
}

/** Both oracles can miss a dead end on a path that they have seen before with a `@provides`. The planner has the last word. */
function isProvenUnsatisfiable(oracles, ours) {
  const supergraph = (oracles.apolloUnfiltered ?? oracles.apollo)?.supergraph;
  if (!supergraph || ours.codes?.[0] !== 'SATISFIABILITY_ERROR') return false;
  const [summary, operation] = ours.messages[0].split('\n');
  return isUnplannable(supergraph, operation, [...summary.matchAll(/`([^`]+)` is on/g)].map(([, label]) => label));
}

/** The oracles differ in details that are independent of each other, so each element may follow either of them. */
function differences(part, models, ours, linesOf) {
  const [actual, ...expected] = [ours, ...models].map((answer) => byElement(linesOf(answer)));
  const paths = new Set(expected.length > 0 ? [actual, ...expected].flatMap((each) => [...each.keys()]) : []);
  const lines = [...paths].flatMap((path) =>
    expected.map((model) => compareOutlines(model.get(path) ?? [], actual.get(path) ?? [])).sort((a, b) => a.length - b.length)[0]);
  return lines.length > 0 ? [`The ${part} differs.`, ...lines] : [];
}

function unloadable(apollo, ours) {
  const problem = loadingProblem(ours.supergraph);
  const apolloFaresNoBetter = () => apollo && composed(apollo) && loadingProblem(apollo.supergraph);
  return problem && !apolloFaresNoBetter() ? ['Apollo cannot load the supergraph.', problem] : [];
}
