// Reads `{ seed, count }`, and prints the dressed graphs of that many consecutive seeds.
import { json } from 'node:stream/consumers';
import { dressedGraph } from './dress.mjs';

const { seed, count } = await json(process.stdin);
console.log(JSON.stringify(Array.from({ length: count }, (_, index) => dressedGraph(seed + index))));
