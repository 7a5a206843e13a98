// Reads `{ seed, services, supergraph }` answers, and prints those where the supergraph admits a caller whom a service denies.
// It merges nothing: it tries every possible caller on every type and field, and on each interface that leads to them.
import { json } from 'node:stream/consumers';
import { parse, valueFromASTUntyped } from 'graphql';

const subsets = (items) => items.reduce((all, item) => all.flatMap((subset) => [subset, [...subset, item]]), [[]]);
const CALLERS = subsets(['signed in', 'a', 'b', 'c', 'p', 'q']);

const coerced = (value) => [value].flat().map((items) => [items].flat());

/** A gateway cannot be relied on to read anything but a list of lists. */
const verbatim = (value) => (Array.isArray(value) && value.every(Array.isArray) ? value : []);

/** The test that a directive makes of a caller. */
function guardOf({ name, arguments: [given] }, read) {
  if (name.value.endsWith('authenticated')) return (caller) => caller.includes('signed in');
  const alternatives = /(requiresScopes|policy)$/.test(name.value) ? read(valueFromASTUntyped(given.value)) : [];
  return (caller) => alternatives.length === 0 || alternatives.some((items) => items.every((item) => caller.includes(item)));
}

const admittedBy = (directives, read) => directives.reduce((callers, directive) => callers.filter(guardOf(directive, read)), CALLERS);

const typesOf = (sdl) => parse(sdl, { noLocation: true }).definitions.filter((node) => node.name && node.directives);
const named = (nodes, name) => nodes?.find((node) => node.name.value === name);

/** Each thing that a service asks, with the types and field by which a client reaches it in the supergraph. */
function* demandsOf(services, merged) {
  const implementing = (name) => merged.filter((type) => named(type.interfaces, name));
  for (const type of services.flatMap(({ sdl }) => typesOf(sdl))) {
    const own = named(merged, type.name.value === 'Root' ? 'Query' : type.name.value);
    const objects = named(type.directives, 'interfaceObject') ? implementing(own.name.value) : [own];
    const ways = new Set([own, ...objects, ...objects.flatMap((object) => object.interfaces ?? []).map(({ name }) => named(merged, name.value))]);
    for (const way of ways) {
      yield { at: way.name.value, asked: type.directives, given: way.directives };
      for (const field of type.fields ?? []) {
        const found = named(way.fields, field.name.value);
        if (found) yield { at: `${way.name.value}.${field.name.value}`, asked: field.directives, given: found.directives };
      }
    }

    // What is computed from a protected field gives that field away.
    const input = named(type.fields, 'input');
    for (const output of input ? own.fields.filter(({ name }) => name.value.endsWith('Output')) : []) {
      yield { at: `${own.name.value}.${output.name.value}`, asked: input.directives, given: [...own.directives, ...output.directives] };
    }
  }
}

function findFault({ seed, services, supergraph }) {
  for (const { at, asked, given } of demandsOf(services, typesOf(supergraph))) {
    const allowed = new Set(admittedBy(asked, coerced));
    const caller = admittedBy(given, verbatim).find((each) => !allowed.has(each));
    if (caller) return `Seed ${seed}: ${at} admits a caller with [${caller}].\n${services.map(({ sdl }) => sdl).join('\n\n')}`;
  }
  return [];
}

console.log(JSON.stringify((await json(process.stdin)).flatMap(findFault)));
