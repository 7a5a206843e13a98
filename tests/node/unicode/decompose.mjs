// Out: pairs of a text and its different canonical decomposition: every character alone, and between two combining marks.
// With the argument `table`: the contents of Decompositions.txt, which TagComparer reads.
const characters = Array.from({ length: 0x110000 }, (_, point) => String.fromCodePoint(point)).filter((character) => /[^\p{Cs}\p{Cn}\p{Co}]/u.test(character));
const changed = (texts) => texts.map((text) => [text, text.normalize('NFD')]).filter(([text, decomposed]) => text !== decomposed);
const hex = (text) => [...text].map((character) => character.codePointAt(0).toString(16)).join(' ');

if (process.argv[2] === 'table') {
  console.log(`# Unicode ${process.versions.unicode}: a code point, then its canonical decomposition. Made by: node tests/node/unicode/decompose.mjs table`);
  for (const [character, parts] of changed(characters.filter((character) => !/[\uAC00-\uD7A3]/.test(character)))) console.log(hex(character + parts));
} else {
  console.log(JSON.stringify(changed(characters.flatMap((character) => [character, `a\u0345${character}\u0334`]))));
}
