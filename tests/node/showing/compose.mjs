// Reads a list of graphs, each a list of services, and prints the supergraphs that Apollo's and Hive's composers make.
import { json } from 'node:stream/consumers';
import apollo from '@apollo/composition';
import * as hive from '@theguild/federation-composition';
import { parse } from 'graphql';

function compose(composer, services) {
  const { errors, supergraphSdl } = composer.composeServices(services.map(({ name, url, sdl }) => ({ name, url, typeDefs: parse(sdl) })));
  if (errors) throw new Error(`${errors[0].message} in ${services[0].sdl}`);
  return supergraphSdl;
}

const graphs = await json(process.stdin);
console.log(JSON.stringify(graphs.map((services) => ({ apollo: compose(apollo, services), hive: compose(hive, services) }))));
