// Checks what the oldest and the newest compiler say about mistakes in the cases of a dictionary.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertRow, caseErrorFiles, caseErrors, readErrors } from '../match/case-errors-table.js';
import { command } from './command.js';
import { appOn, compiler } from './projects.js';
import { compilers } from './versions.js';
import { writeJson } from './workspace.js';

const compilerOptions = {
  target: 'es2020',
  module: 'nodenext',
  types: [],
  strict: true,
  skipLibCheck: true,
  noEmit: true,
};

async function check(version) {
  const folder = join(await appOn('redux-5'), `case-errors-${version}`);
  mkdirSync(folder);
  for (const [name, text] of Object.entries(caseErrorFiles)) writeFileSync(join(folder, name), text);
  writeJson(join(folder, 'tsconfig.json'), { compilerOptions });
  const args = [await compiler(version), '--pretty', 'false'];
  const { byRow, others } = readErrors(
    await command(process.execPath, args, folder).catch(({ message }) => message),
  );
  assert.deepEqual(others, []);
  for (const [index, row] of caseErrors.entries()) assertRow(row, byRow[index]);
  return `${byRow.flat().length} expected errors`;
}

const versions = Object.keys(compilers).map(Number);

export const caseErrorChecks = [Math.min(...versions), Math.max(...versions)].map((version) => ({
  name: `case-errors typescript-${version}`,
  run: () => check(String(version)),
}));
