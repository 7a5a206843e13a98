// Asks Apollo's and The Guild's composers. An answer is `{ supergraph, sdl }` or `{ codes, messages }`, or undefined when it is of no use.
import apollo from '@apollo/composition';
import internals from '@apollo/federation-internals';
import planning from '@apollo/query-planner';
import * as guild from '@theguild/federation-composition';
import { GraphQLError, buildSchema, parse, validate, validateSchema } from 'graphql';

export function askOracles({ services, contract }) {
  const subgraphs = () => services.map(({ name, url, sdl }) => ({ name, url, typeDefs: parse(sdl) }));
  if (!contract) return { apollo: attempt(() => askApollo(subgraphs())), guild: attempt(() => guild.composeServices(subgraphs())) };

  // Apollo's library has no contracts. It still says whether the graph composes once The Guild's filter has run.
  const filter = { include: new Set(contract.includeTags), exclude: new Set(contract.excludeTags) };
  return {
    guild: attempt(() => guild.composeSchemaContract(subgraphs(), filter, contract.removeUnreachableTypes)),
    apollo: attempt(() => askApollo(guild.applyTagFilterOnSubgraphs(subgraphs(), filter))),
    apolloUnfiltered: attempt(() => askApollo(subgraphs())),
  };
}

/** Why Apollo's gateway would not load a supergraph, if it would not. */
export function loadingProblem(supergraph) {
  try {
    const loaded = internals.Supergraph.build(supergraph, { supportedFeatures: null });
    loaded.apiSchema();
    loaded.subgraphs();
    return undefined;
  } catch (error) {
    return error.message;
  }
}

/** Whether Apollo's query planner fails on an operation, with the given override labels on. */
export function isUnplannable(supergraph, operation, labels) {
  const loaded = internals.Supergraph.build(supergraph, { supportedFeatures: null });
  const planner = new planning.QueryPlanner(loaded);
  if (validate(loaded.apiSchema().toGraphQLJSSchema(), parse(operation)).length > 0) return false;

  const parsed = internals.operationFromDocument(loaded.apiSchema(), parse(operation));
  try {
    planner.buildQueryPlan(parsed, { overrideConditions: new Map(labels.map((label) => [label, true])) });
    return false;
  } catch {
    return true;
  }
}

function askApollo(subgraphs) {
  const { errors, supergraphSdl, schema } = apollo.composeServices(subgraphs);
  return errors ? { errors } : { supergraphSdl, publicSdl: internals.printSchema(schema.toAPISchema()) };
}

function attempt(compose) {
  try {
    const result = compose();
    if (result.errors) return refusal(result.errors);
    return isValid(result.publicSdl) ? { supergraph: result.supergraphSdl, sdl: result.publicSdl } : undefined;
  } catch (error) {
    return error instanceof GraphQLError ? refusal(error.causes ?? [error]) : undefined;
  }
}

const refusal = (errors) => ({ codes: errors.map(({ extensions }) => extensions?.code ?? 'INVALID_GRAPHQL'), messages: errors.map(({ message }) => message) });

function isValid(sdl) {
  try {
    return validateSchema(buildSchema(sdl)).length === 0;
  } catch {
    return false;
  }
}
