// Reports operations through Hive's real client.
// In: [{endpoint, token, sdl, processVariables, operations or seed and count, edits}].
// Out: for each of them and each edit, why graphql-js rejects a reported operation on the edited schema, or null.
import { json } from 'node:stream/consumers';
import { collectSchemaCoordinates, createHive } from '@graphql-hive/core';
import { TypeInfo, buildSchema, getOperationAST, getVariableValues, parse, validate } from 'graphql';
import { randomNumbers, randomOperation } from '../guard/random-operations.mjs';

function faultOf(schema, { query, variables = {} }) {
  const document = parse(query);
  const { operation, variableDefinitions } = getOperationAST(document);
  if (!schema.getRootType(operation)) return `There is no ${operation} root.`;
  const [error] = [...validate(schema, document), ...(getVariableValues(schema, variableDefinitions, variables).errors ?? [])];
  return error ? `${error.message} In: ${query}` : null;
}

// Hive's client throws on a few valid operations, and never reports them.
function isReported(schema, { query, variables }, processVariables) {
  try {
    collectSchemaCoordinates({ documentNode: parse(query), schema, typeInfo: new TypeInfo(schema), variables, processVariables });
    return true;
  } catch {
    return false;
  }
}

function validOperations(schema, seed, count) {
  const random = randomNumbers(seed);
  return Array.from({ length: count }, () => randomOperation(schema, random, 0)).filter((operation) => !faultOf(schema, operation));
}

async function report({ endpoint, token, sdl, processVariables, seed, count, operations, edits = [] }) {
  const schema = buildSchema(sdl);
  const sent = operations ?? validOperations(schema, seed, count).filter((operation) => isReported(schema, operation, processVariables));
  const hive = createHive({
    enabled: true,
    token,
    autoDispose: false,
    reporting: false,
    selfHosting: { graphqlEndpoint: endpoint, applicationUrl: endpoint, usageEndpoint: endpoint },
    usage: { endpoint, processVariables, clientInfo: ({ client }) => ({ name: client, version: '1.0' }) },
    agent: { logger: { info() {}, debug() {}, error: console.error } },
  });
  for (const { query, variables = {}, client = 'web' } of sent) {
    const { finish } = hive.collectUsage();
    await finish({ schema, document: parse(query), variableValues: variables, contextValue: { client } }, { data: {} });
  }
  await hive.dispose();
  const faults = edits.map((edit) => buildSchema(edit)).map((edited) => sent.map((operation) => faultOf(edited, operation)).find(Boolean) ?? null);
  return { sent: sent.length, faults };
}

const results = [];
for (const job of await json(process.stdin)) results.push(await report(job));

// A client that is disposed of while it still collects leaves its timer running.
process.stdout.write(JSON.stringify(results), () => process.exit());
