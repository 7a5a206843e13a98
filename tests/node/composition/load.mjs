// Reads each {supergraph, sdl} of its input as Apollo Gateway does, and prints what is wrong with them.
import { json } from 'node:stream/consumers';
import internals from '@apollo/federation-internals';
import { buildSchema } from 'graphql';
import { supportedFeatures } from './features.mjs';

const membersOf = (type) => Object.values(type.getFields?.() ?? type.getValues?.() ?? type.getTypes?.() ?? {});
const describe = ({ name, type, args = [] }) => `${name}(${args.map(describe).sort()}): ${type}`;
const elementsOf = (schema) =>
  Object.values(schema.getTypeMap())
    .filter(({ name }) => !/^(__|(Int|Float|ID)$)/.test(name))
    .map((type) => `${type.name} { ${membersOf(type).map(describe).sort()} }`)
    .sort()
    .join(' ');

function findFault({ supergraph, sdl }) {
  try {
    const loaded = internals.Supergraph.build(supergraph, { supportedFeatures });
    loaded.subgraphs();
    const [theirs, ours] = [loaded.apiSchema().toGraphQLJSSchema(), buildSchema(sdl)].map(elementsOf);
    return theirs === ours ? [] : `Apollo shows ${theirs}, not ${ours}`;
  } catch (error) {
    return `${error.message} in ${supergraph}`;
  }
}

console.log(JSON.stringify((await json(process.stdin)).flatMap(findFault)));
