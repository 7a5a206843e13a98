// {sdl, warmUpMilliseconds?, runs?} -> {findings: [{rule, line}], times}, from GraphQL-ESLint under our rules' names
import graphql from '@graphql-eslint/eslint-plugin';
import { Linter } from 'eslint';
import { answer } from './io.js';

// Otherwise each copy of this rule reports every name that starts with `_`, whatever else it was asked to look at.
const naming = options => ['naming-convention', { allowLeadingUnderscore: true, ...options }];
const without = (...words) => ({ forbiddenPrefixes: words, forbiddenSuffixes: words });
const camelCase = (...selectors) => naming(Object.fromEntries(selectors.map(selector => [selector, 'camelCase'])));

/** For each of our rules, the peer's rule and the options that come nearest to it. */
const counterparts = {
  'type-names-pascal-case': naming({ types: 'PascalCase', allowLeadingUnderscore: false }),
  'field-names-camel-case': camelCase('FieldDefinition', 'InputValueDefinition[parent.kind=InputObjectTypeDefinition]'),
  'argument-names-camel-case': camelCase('InputValueDefinition[parent.kind!=InputObjectTypeDefinition]'),
  'directive-names-camel-case': camelCase('DirectiveDefinition'),
  'enum-values-upper-case': naming({ EnumValueDefinition: 'UPPER_CASE' }),
  'enum-values-differ-beyond-case': ['unique-enum-value-names'],
  'input-names-end-in-input': naming({ InputObjectTypeDefinition: { suffix: 'Input' } }),
  'no-kind-in-type-names': naming({
    ObjectTypeDefinition: without('Type', 'Object'),
    InterfaceTypeDefinition: without('Interface'),
    UnionTypeDefinition: without('Union'),
    EnumTypeDefinition: without('Enum'),
    InputObjectTypeDefinition: { forbiddenPrefixes: ['Input'] },
  }),
  'no-type-name-in-field-names': ['no-typename-prefix'],
  'no-rest-verbs-in-field-names': naming({
    'FieldDefinition[parent.name.value=Query]': { forbiddenPrefixes: ['get', 'list', 'post', 'put', 'patch'] },
    'FieldDefinition[parent.name.value!=Query][parent.name.value!=Mutation]': { forbiddenPrefixes: ['get'] },
  }),
  'require-type-description': ['require-description', { types: true, DirectiveDefinition: true }],
  'require-member-description': [
    'require-description',
    { FieldDefinition: true, InputValueDefinition: true, EnumValueDefinition: true },
  ],
  'require-deprecation-reason': ['require-deprecation-reason'],
  'no-unreachable-types': ['no-unreachable-types'],
  'sorted-types': ['alphabetize', { definitions: true }],
  'sorted-fields': [
    'alphabetize',
    { fields: ['ObjectTypeDefinition', 'InterfaceTypeDefinition', 'InputObjectTypeDefinition'] },
  ],
  'sorted-enum-values': ['alphabetize', { values: true }],
  'relay-arguments': ['relay-arguments', { includeBoth: false }],
  'relay-connection-types': ['relay-connection-types'],
  'relay-edge-types': [
    'relay-edge-types',
    { withEdgeSuffix: false, shouldImplementNode: false, listTypeCanWrapOnlyEdgeType: false },
  ],
  'relay-page-info': ['relay-page-info'],
};

function lint(sdl) {
  const pairs = Object.entries(counterparts);
  const config = {
    files: ['*.graphql'],
    languageOptions: { parser: graphql.parser, parserOptions: { schemaSdl: sdl } },
    plugins: { ours: { rules: Object.fromEntries(pairs.map(([name, [rule]]) => [name, graphql.rules[rule]])) } },
    rules: Object.fromEntries(pairs.map(([name, [, ...options]]) => [`ours/${name}`, ['warn', ...options]])),
  };
  return new Linter().verify(sdl, config, 'schema.graphql').map(({ ruleId, line, message }) => {
    if (!ruleId) throw new Error(message);
    return { rule: ruleId.slice('ours/'.length), line };
  });
}

await answer(({ sdl, warmUpMilliseconds = 0, runs = 0 }) => {
  const warm = performance.now() + warmUpMilliseconds;
  let findings;
  do findings = lint(sdl); while (performance.now() < warm);

  const times = [];
  while (times.length < runs) {
    const started = performance.now();
    lint(sdl);
    times.push(performance.now() - started);
  }
  return { findings, times };
});
