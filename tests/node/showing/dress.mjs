// Dresses a graph of the differential generator in all that a contract must keep from its readers: text that names
// other elements, composed directives with arguments of every sort, access directives, and the marks of all rules.
import { Kind, parse, print, visit } from 'graphql';
import { randomGraph } from '../differential/graphs.mjs';
import { Random } from '../differential/random.mjs';

const ANYWHERE = 'OBJECT | INTERFACE | FIELD_DEFINITION | ARGUMENT_DEFINITION | ENUM | ENUM_VALUE | SCALAR | UNION'
  + ' | INPUT_OBJECT | INPUT_FIELD_DEFINITION';
const INTERNAL = '@tag(name: "internal")';
const ACCESS = ['@authenticated', '@requiresScopes(scopes: [["read"]])', '@policy(policies: [["staff"], ["owner"]])'];

const directiveOf = (text) => parse(`scalar S ${text}`).definitions[0].directives[0];
const isRequired = (node) => node.kind === Kind.INPUT_VALUE_DEFINITION && node.type.kind === Kind.NON_NULL_TYPE;
const has = (node, name) => node.directives.some((directive) => directive.name.value.endsWith(name));

/** Returns `{ seed, services, contract }`. */
export function dressedGraph(seed) {
  const random = new Random(~seed - 1);
  const contract = randomContract(random);
  const original = randomGraph(seed).services;
  const names = [...new Set(original.flatMap(({ sdl }) => sdl.match(/\b[TI]\d\b/g) ?? []))];
  const mention = () => random.pick([
    'Plain words.', 'See `netPay`.', 'Use `Query.netPay`.', 'Like AuditTrail.', 'Not `RED` or `Date`.',
    `Part of \`${random.pick(names)}\`.`, `See ${random.pick(names)}.f${random.between(0, 2)}.`,
  ]);

  const wardrobe = { random, mention, contract };
  const services = original.map((service) => ({ ...service, sdl: dress(service.sdl, wardrobe) }));
  return { seed, services: [...services, extraService(wardrobe, original)], contract };
}

function randomContract(random) {
  const common = { removeUnreachableTypes: random.chance(0.5), cascade: random.chance(0.9) };
  if (random.chance(0.15)) common.hideOperations = ['mutation'];
  if (random.chance(0.3)) common.unlistedDirectives = ['beta'];
  return random.pick([
    { ...common, excludeTags: ['internal'] },
    { ...common, excludeTags: ['internal', 'partner'] },
    { ...common, includeTags: ['public'], excludeTags: ['internal'], inheritArguments: random.chance(0.5) },
    { ...common, rules: 'public', hideDirectives: ['staff'] },
    { ...common, rules: 'expose', hideDirectives: ['staff'] },
  ]);
}

const showMarkOf = ({ rules, includeTags }) => (rules ? `@${rules}` : includeTags && '@tag(name: "public")');
const hideMarkOf = ({ rules }) => (rules ? '@staff' : INTERNAL);

/** A damaged service is left as it is. */
function dress(sdl, wardrobe) {
  let document;
  try {
    document = parse(sdl, { noLocation: true });
  } catch {
    return sdl;
  }

  const minor = sdl.match(/federation\/v2\.(\d+)/)?.[1];
  const nameIn = (name) => (minor === undefined || sdl.includes(`"@${name}"`)
    ? sdl.match(new RegExp(`name: "@${name}", as: "@(\\w+)"`))?.[1] ?? name
    : `federation__${name}`);
  return print(visit(document, {
    [Kind.DIRECTIVE_DEFINITION]: { enter: () => false },
    leave(node) {
      if (!node.directives || !node.name || has(node, 'external')) return undefined;
      const added = directivesFor(node, wardrobe, Number(minor ?? -1))
        .map((text) => directiveOf(text.replace(/^@(tag|authenticated|requiresScopes|policy)/, (_, name) => `@${nameIn(name)}`)));
      const isDescribed = !node.kind.endsWith('Extension') && wardrobe.random.chance(0.3);
      const description = isDescribed ? { kind: Kind.STRING, value: wardrobe.mention() } : node.description;
      return { ...node, description, directives: [...node.directives, ...added] };
    },
  }));
}

function directivesFor(node, { random, mention, contract }, minor) {
  const isMember = [Kind.FIELD_DEFINITION, Kind.INPUT_VALUE_DEFINITION, Kind.ENUM_VALUE_DEFINITION].includes(node.kind);
  const isOptionalMember = isMember && !isRequired(node);
  const isMarked = (name) => has(node, name);
  const mayBeGuarded = minor >= 6 && node.kind === Kind.ENUM_TYPE_DEFINITION
    && !['authenticated', 'requiresScopes', 'policy'].some(isMarked);
  return [
    random.chance(isMember ? 0.5 : 0.9) && showMarkOf(contract),
    random.chance(0.05) && node.name.value !== 'Query' && hideMarkOf(contract),
    random.chance(0.05) && isOptionalMember && contract.unlistedDirectives && '@beta',
    random.chance(0.15) && isOptionalMember && !has(node, 'deprecated') && `@deprecated(reason: "${mention()}")`,
    random.chance(0.2) && mayBeGuarded && random.pick(ACCESS),
  ].filter(Boolean);
}

/** One more service, with the elements that the texts name. It is Federation 1 if the others all are. */
function extraService(wardrobe, others) {
  const { random, mention, contract } = wardrobe;
  const isFederation1 = others.every(({ sdl }) => !sdl.includes('@link'));
  const [show, hide] = [showMarkOf(contract) ?? '', hideMarkOf(contract)];
  const mark = () => (random.chance(0.25) ? hide : show);
  const access = () => (!isFederation1 && random.chance(0.3) ? random.pick(ACCESS) : '');
  const composed = isFederation1 ? { link: '', definitions: '', use: () => '' } : composedDirective(wardrobe, mark);
  const sdl = `
    ${random.chance(0.3) ? `"${mention()}" schema { query: Query }` : ''}
    ${composed.link}
    ${composed.definitions}
    "${mention()}" scalar Money ${mark()} @specifiedBy(url: "https://example.com/${random.pick(['money', 'netPay'])}")
    enum Currency ${mark()} { USD ${mark()} EUR ${show} }
    type AuditTrail ${hide} { entries: Int }
    type Query {
      netPay: AuditTrail ${hide} ${composed.use()}
      "${mention()}" pay(in: String = "USD" ${show}): Int ${show} @deprecated(reason: "${mention()}") ${access()} ${composed.use()}
      rate(of: Currency = USD ${mark()}): Money ${mark()} ${access()} ${composed.use()}
    }`;
  return { name: 'z', url: 'http://z.test/graphql', sdl };
}

function composedDirective({ random, mention }, mark) {
  // A type belongs to the directive's spec if it has the spec's prefix, or is imported from it.
  const [opts, level] = [random.pick(['Opts', 'meta__Opts']), random.pick(['Level', 'meta__Level'])];
  const imports = ['"@meta"', '"@trace"', opts === 'Opts' && random.chance(0.3) ? '"Opts"' : ''];
  const isOptsRequired = random.chance(0.3);
  const federation = ['@tag', '@composeDirective', '@authenticated', '@requiresScopes', '@policy'];
  return {
    link: `extend schema
      @link(url: "https://specs.apollo.dev/federation/v2.9", import: ${JSON.stringify(federation)})
      @link(url: "https://specs.example.com/meta/v1.0", import: [${imports.join(' ')}])
      @composeDirective(name: "@meta") @composeDirective(name: "@trace")`,
    definitions: `
      "${mention()}" directive @meta(
        "${mention()}" opts: ${opts}${isOptsRequired ? '!' : ''}
        level: ${level} ${random.pick(['', '= LOW', '= HIGH'])}
        "${mention()}" note: String ${random.chance(0.2) ? mark() : ''}
      ) on ${ANYWHERE} ${random.pick(['', '', '| FIELD'])}
      "${mention()}" directive @trace("${mention()}" label: String ${mark()}, depth: Int) on FIELD | FIELD_DEFINITION
      ${random.pick([`scalar ${opts} ${mark()}`, `input ${opts} ${mark()} { a: Int ${mark()} b: Int ${mark()} }`])}
      enum ${level} ${mark()} { LOW ${mark()} HIGH ${mark()} }`,
    use: () => (random.chance(0.6) ? `@meta(opts: {a: 1}, level: ${random.pick(['LOW', 'HIGH'])}, note: "${mention()}")` : ''),
  };
}
