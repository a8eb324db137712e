// Prints a compilation database: `node .ci/compile-commands.js FLAGS FILE…`.

const [flags, ...files] = process.argv.slice(2);
const commands = files.map((file) => ({
  directory: process.cwd(),
  file,
  arguments: ['clang', ...flags.split(' '), '-c', file],
}));
console.log(JSON.stringify(commands, null, 2));
