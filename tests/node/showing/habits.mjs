// The ways in which a gateway's schema differs from the public one, whoever composed the supergraph. None of them
// shows an element or a text that the public schema lacks.
import { Kind, parse, valueFromASTUntyped } from 'graphql';

const applications = (node, name) => (node?.directives ?? [])
  .filter((directive) => directive.name.value === name)
  .map((directive) => Object.fromEntries(directive.arguments.map((each) => [each.name.value, valueFromASTUntyped(each.value)])));

const namedType = (type) => (type.type ? namedType(type.type) : type.name.value);
const nameIn = (printedType) => printedType.match(/\w+/)[0];

/** Returns a test of a difference, such as "lacks Query.a exists". */
export function habitsOf(gateway, supergraph) {
  const { definitions } = parse(supergraph, { noLocation: true });
  const isHabit = gateway === 'Apollo' ? apollosHabits(definitions) : hivesHabits(definitions);
  return (difference) => {
    const [verb, coordinate, aspect, value] = difference.split(' ');
    const [owner, member, argument] = coordinate.split('.');
    const addsElementOrText = verb === 'shows' && !['type', 'kind', 'possibleTypes'].includes(aspect);
    return !addsElementOrText && isHabit({ verb, owner, member, argument, aspect, value });
  };
}

/** Apollo leaves out all that belongs to a linked spec, and so every composed directive. */
function apollosHabits(definitions) {
  const links = applications(definitions.find(({ kind }) => kind === Kind.SCHEMA_DEFINITION), 'link');
  const imported = links.flatMap((link) => link.import ?? []).map((each) => each.as ?? each.name ?? each);
  const prefixes = links.map((link) => link.as ?? link.url.split('/').at(-2));
  const isLinked = (name) => imported.includes(name)
    || prefixes.some((prefix) => name === `@${prefix}` || name.replace('@', '').startsWith(`${prefix}__`));
  return ({ verb, owner }) => verb === 'lacks' && isLinked(owner);
}

/** Hive's library takes the supergraph apart into services, and merges those again in its own way. */
function hivesHabits(definitions) {
  const definitionOf = (name) => definitions.find((each) => each.name?.value === name);
  const servicesOf = (type) => applications(type, 'join__type').map(({ graph }) => graph);
  const implementersOf = (type, service) => definitions.filter((each) => each.kind === Kind.OBJECT_TYPE_DEFINITION
    && applications(each, 'join__implements').some((join) => join.graph === service && join.interface === type.name.value));

  const isInterfaceObject = (type) => applications(type, 'join__type').some((join) => join.isInterfaceObject);
  const isShared = (type) => servicesOf(type).length > 1
    || (type?.interfaces ?? []).some(({ name }) => isInterfaceObject(definitionOf(name.value)));

  const lacksImplementerSomewhere = (type) => type?.kind === Kind.INTERFACE_TYPE_DEFINITION
    && servicesOf(type).some((service) => implementersOf(type, service).length === 0);

  const resolves = (field, service) => {
    const joins = applications(field, 'join__field');
    return joins.length === 0 || joins.some((join) => join.graph === service && !join.external && !join.usedOverridden);
  };
  const isEmptiedSomewhere = (type) => type?.fields !== undefined
    && servicesOf(type).some((service) => !type.fields.some((field) => resolves(field, service)));

  // A field that an implementer computes with @requires is set apart from its service, and from the interface there.
  const requiresIn = (service, type, name) => applications(type.fields.find((each) => each.name.value === name), 'join__field')
    .some((join) => join.graph === service && join.requires);
  const isAllComputedSomewhere = (type) => type.kind === Kind.INTERFACE_TYPE_DEFINITION
    && servicesOf(type).some((service) => type.fields.filter((field) => resolves(field, service)).every((field) =>
      implementersOf(type, service).some((implementer) => requiresIn(service, implementer, field.name.value))));

  return ({ verb, owner, member, argument, aspect, value }) => {
    const type = definitionOf(owner);
    const field = type?.fields?.find(({ name }) => name.value === member);
    const returned = field && definitionOf(namedType(field.type));
    const losesTypesDescription = verb === 'lacks' && aspect === 'description' && !member && isShared(type);
    const takesOneServicesType = aspect === 'type' && !argument && applications(field, 'join__field')
      .some((join) => join.type && (verb === 'lacks' || nameIn(join.type) === nameIn(value)));
    const takesInterfaceForObject = (aspect === 'kind' && lacksImplementerSomewhere(type))
      || (aspect === 'possibleTypes' && lacksImplementerSomewhere(definitionOf(value)));
    const losesField = verb === 'lacks' && returned
      && (isEmptiedSomewhere(returned) || lacksImplementerSomewhere(returned) || isAllComputedSomewhere(returned));
    return losesTypesDescription || takesOneServicesType || takesInterfaceForObject || losesField;
  };
}
