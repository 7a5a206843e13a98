// Reads a list of `{ label, supergraph, sdl }`. Loads each supergraph as Apollo Gateway and Hive Gateway do, and prints
// where what they tell a client through introspection differs from the SDL.
import { json } from 'node:stream/consumers';
import internals from '@apollo/federation-internals';
import planner from '@apollo/query-planner';
import { ensureSchema, handleFederationSupergraph } from '@graphql-mesh/fusion-runtime';
import { buildSchema, introspectionFromSchema, parseValue, print, visit } from 'graphql';
import { supportedFeatures } from '../composition/features.mjs';
import { habitsOf } from './habits.mjs';

const GATEWAYS = {
  Apollo(supergraph) {
    const loaded = internals.Supergraph.build(supergraph, { supportedFeatures, validateSupergraph: true });
    new planner.QueryPlanner(loaded);
    return loaded.apiSchema().toGraphQLJSSchema();
  },
  Hive: (supergraph) => handleFederationSupergraph({ unifiedGraph: ensureSchema(supergraph) }).unifiedGraph,
};

/** What GraphQL itself defines, and what Hive Gateway leaves in of Federation's own definitions. */
const NOT_THE_GRAPHS = new RegExp('^(__\\w+|Int|Float|ID|String|Boolean|(requiresScopes|policy|context)__\\w+'
  + '|@(include|skip|deprecated|specifiedBy|oneOf|defer|stream|tag|authenticated|requiresScopes|policy|context'
  + '|context__\\w+|(\\w+_)?(cost|listSize)))$');

const typeOf = ({ kind, name, ofType }) => name ?? (kind === 'LIST' ? `[${typeOf(ofType)}]` : `${typeOf(ofType)}!`);
const byName = (left, right) => left.name.value.localeCompare(right.name.value);
const sorted = (value) =>
  print(visit(parseValue(value), { ObjectValue: { leave: (node) => ({ ...node, fields: node.fields.toSorted(byName) }) } }));

/** One line for each thing that introspection says of an element, or of its members. */
function* factsOf(element, at) {
  yield `${at} exists`;
  for (const key of ['kind', 'description', 'specifiedByURL', 'deprecationReason', 'isRepeatable', 'isOneOf'])
    if (element[key]) yield `${at} ${key} ${element[key]}`;
  if (element.type) yield `${at} type ${typeOf(element.type)}`;
  if (element.defaultValue) yield `${at} default ${sorted(element.defaultValue)}`;
  for (const key of ['interfaces', 'possibleTypes', 'locations'])
    for (const item of element[key] ?? []) yield `${at} ${key} ${item.name ?? item}`;
  for (const key of ['fields', 'inputFields', 'enumValues', 'args'])
    for (const member of element[key] ?? []) yield* factsOf(member, `${at}.${member.name}`);
}

function introspect(schema) {
  const { description, types, directives, ...roots } = introspectionFromSchema(schema).__schema;
  const definitions = [...types.map((type) => [type, type.name]), ...directives.map((each) => [each, `@${each.name}`])];
  return new Set([
    ...factsOf({ description }, 'schema'),
    ...Object.entries(roots).filter(([, root]) => root).map(([operation, root]) => `schema ${operation} ${root.name}`),
    ...definitions.filter(([, at]) => !NOT_THE_GRAPHS.test(at)).flatMap(([element, at]) => [...factsOf(element, at)]),
  ]);
}

function faultsOf({ label, supergraph, sdl }) {
  const promised = introspect(buildSchema(sdl, { assumeValid: true }));
  return Object.entries(GATEWAYS).flatMap(([gateway, load]) => {
    let shown;
    try {
      shown = introspect(load(supergraph));
    } catch (error) {
      return `${label}: ${gateway} does not load it: ${(error.causes?.[0] ?? error).message.replace(/\s+/g, ' ')}`;
    }

    const differences = [
      ...[...shown].filter((fact) => !promised.has(fact)).map((fact) => `shows ${fact}`),
      ...[...promised].filter((fact) => !shown.has(fact)).map((fact) => `lacks ${fact}`),
    ];
    const isHabit = differences.length > 0 && habitsOf(gateway, supergraph);
    return differences.filter((each) => !isHabit(each)).map((each) => `${label}: ${gateway} ${each}`);
  });
}

console.log(JSON.stringify((await json(process.stdin)).flatMap(faultsOf)));
