// Reads `{ seed, count }`, and prints a graph for each seed whose services put access directives wherever Federation allows.
import { json } from 'node:stream/consumers';
import { Random } from '../differential/random.mjs';

const ITEMS = { requiresScopes: ['a', 'b', 'c'], policy: ['p', 'q'] };
const ARGUMENTS = { requiresScopes: 'scopes', policy: 'policies' };
const ACCESS = ['authenticated', 'requiresScopes', 'policy'];
const IMPORTS = ['key', 'shareable', 'external', 'requires', 'override', 'interfaceObject', 'tag'];
const FIELDS = { x: 'Int', e: 'Level', s: 'Secret' };
const KEY = '@key(fields: "id")';

class Service {
  constructor(random, name) {
    Object.assign(this, { random, name, prefix: random.pick(['', '', 'my_', 'federation__']) });
  }

  /** An empty list, empty alternatives, and single values that GraphQL takes for lists are all valid. */
  alternatives(items) {
    const { random } = this;
    const alternative = () => (random.chance(0.15) ? random.pick(items) : random.sample(items, random.between(0, 2)));
    return JSON.stringify(random.chance(0.1) ? random.pick(items) : random.several(0, 3, alternative));
  }

  access(probability = 0.3) {
    const argumentOf = (name) => (ITEMS[name] ? `(${ARGUMENTS[name]}: ${this.alternatives(ITEMS[name])})` : '');
    return ACCESS.filter(() => this.random.chance(probability)).map((name) => `@${this.prefix}${name}${argumentOf(name)}`).join(' ');
  }

  sharedFields(names = Object.keys(FIELDS).filter(() => this.random.chance(0.6))) {
    return names.map((name) => `${name}: ${FIELDS[name]} @shareable ${this.access()}`).join(' ');
  }

  /** The type's own directives stand on its definition or on an extension. */
  type(keyword, name, rest) {
    const access = this.access(0.2);
    return access && this.random.chance(0.3) ? `${keyword} ${name} ${rest('')} extend ${keyword} ${name} ${access}` : `${keyword} ${name} ${rest(access)}`;
  }

  /** Service `a` has every entity and interface, and the fields that others take or require. */
  owner() {
    const all = Object.keys(FIELDS);
    const plain = `id: ID ${all.map((name) => `${name}: ${FIELDS[name]}`).join(' ')}`;
    const entity = (name, interfaces) => this.type('type', name, (access) => `implements ${interfaces} ${KEY} ${access}
      { id: ID ${this.access(0.05)} ${this.sharedFields(all)} moved: Int ${this.access()} input: Int ${this.access(0.05)} }`);
    const craft = `interface Craft ${this.random.chance(0.2) ? 'implements Node' : ''} { ${plain} }`;
    return [`interface Node ${KEY} { ${plain} }`, craft, entity('Boat', 'Node & Craft'), entity('Dock', 'Node')];
  }

  standIn() {
    return [`type Node ${KEY} @interfaceObject { id: ID ${this.sharedFields()} ${this.name}: Int ${this.access()} }`];
  }

  contributor() {
    const { random } = this;
    const moved = () => `moved: Int @override(from: "a"${random.pick(['', ', label: "percent(5)"'])}) ${this.access()}`;
    const computed = () => `input: Int @external ${this.access(0.05)} ${this.name}Output: Int @requires(fields: "input") ${this.access(0.7)}`;
    const entity = (name, interfaces) => this.type('type', name, (access) => `${interfaces} ${KEY} ${access} { id: ID ${this.sharedFields()}
      ${this.name === 'b' && random.chance(0.4) ? moved() : ''} ${random.chance(0.2) ? computed() : ''} }`);
    const local = `${this.name}Local`;
    return random.chance(0.5) ? [entity('Boat', ''), entity('Dock', '')] : [`interface ${local} { id: ID }`, entity('Dock', `implements ${local}`)];
  }

  print() {
    const { random, prefix } = this;
    const renamed = prefix === 'federation__' ? [] : ACCESS.map((name) => `{name: "@${name}", as: "@${prefix}${name}"}`);
    const root = random.pick(['Query', 'Query', 'Root']);
    const isOwner = this.name === 'a';
    const entities = isOwner ? this.owner() : random.chance(0.35) ? this.standIn() : this.contributor();
    const sdl = [
      `schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: [${[...IMPORTS.map((name) => `"@${name}"`), ...renamed]}]) { query: ${root} }`,
      this.type('type', root, (access) => `${access} { ${isOwner ? 'node: Node hidden: Int @tag(name: "internal")' : ''} ${this.sharedFields(Object.keys(FIELDS))} }`),
      this.type('enum', 'Level', (access) => `${access} { LOW HIGH }`),
      this.type('scalar', 'Secret', (access) => access),
      ...entities,
    ].join('\n');
    return { name: this.name, url: `http://${this.name}.test`, sdl };
  }
}

function randomGraph(seed) {
  const random = new Random(seed);
  const services = random.several(1, 4, (index) => new Service(random, 'abcd'[index]).print());
  const contract = random.chance(0.3) ? { includeTags: [], excludeTags: ['internal'], removeUnreachableTypes: random.chance(0.5) } : null;
  return { seed, services, contract };
}

const { seed, count } = await json(process.stdin);
console.log(JSON.stringify(Array.from({ length: count }, (_, index) => randomGraph(seed + index))));
