import assert from 'node:assert/strict';
import { compile } from '../support/compile.js';
import { assertRow, caseErrorFiles, caseErrors, readErrors } from './case-errors-table.js';

describe('the compiler', () => {
  let errors;
  before(async () => {
    errors = readErrors(await compile(caseErrorFiles));
  });

  it('finds no error outside the cases of a dictionary', () => {
    assert.deepEqual(errors.others, []);
  });

  it('tells the same cases from missing ones without strictNullChecks', async () => {
    const options = { strictNullChecks: false, exactOptionalPropertyTypes: false };
    const { byRow } = readErrors(await compile(caseErrorFiles, options));
    // In this mode `undefined` fits any type, so the compiler cannot refuse it.
    for (const [index, row] of caseErrors.entries())
      if (!row.code.includes('undefined')) assertRow(row, byRow[index]);
  });

  for (const [index, row] of caseErrors.entries()) {
    it(`${row.says ? 'gives one error, whose first line has the cause, for' : 'accepts'} ${row.code}`, () => {
      assertRow(row, errors.byRow[index]);
    });
  }
});
