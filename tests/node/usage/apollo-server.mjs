// Runs operations on a real Apollo Server that reports to the given registry, and prints the errors of its reporting.
// In: {endpointUrl, key, graphRef, sdl, operations: [{query, client}]}.
import { createRequire } from 'node:module';
import { json } from 'node:stream/consumers';

const require = createRequire(import.meta.url);
const { ApolloServer, HeaderMap } = require('@apollo/server');
const { ApolloServerPluginUsageReporting } = require('@apollo/server/plugin/usageReporting');

const { endpointUrl, key, graphRef, sdl, operations } = await json(process.stdin);
const errors = [];

// The first report holds traces. The registry's answer switches the later ones to statistics.
const reporting = ApolloServerPluginUsageReporting({
  endpointUrl,
  sendReportsImmediately: true,
  reportErrorFunction: (error) => errors.push(error.message),
});
const logger = { debug() {}, info() {}, warn() {}, error: (message) => errors.push(message) };
const server = new ApolloServer({ typeDefs: sdl, apollo: { key, graphRef }, plugins: [reporting], logger });
await server.start();
for (const { query, client } of operations) {
  const headers = new HeaderMap([['apollographql-client-name', client], ['apollographql-client-version', '1.0']]);
  await server.executeOperation({ query, http: { method: 'POST', headers, search: '', body: {} } });
  await new Promise((resolve) => setTimeout(resolve, 50));
}
await server.stop();
console.log(JSON.stringify(errors));
