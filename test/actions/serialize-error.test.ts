import assert from 'node:assert/strict';
import fc from 'fast-check';
import { AbortError, isAborted, serializeError, TimeoutError } from 'typescript-fsa-routines';
import { throwing } from '../support/app.js';

const errorWith = (fields) => Object.assign(new Error('Oops'), fields);
const OOPS = { name: 'Error', message: 'Oops' };

describe('serializeError of an AggregateError', () => {
  const { AggregateError } = globalThis as any;

  it('keeps each reason, serialized, also beneath a cause', () => {
    const cause = new AggregateError([errorWith({ code: 'ECONNREFUSED', port: 80 }), 'text']);
    assert.deepEqual(serializeError(errorWith({ cause })).cause, {
      name: 'AggregateError',
      message: '',
      errors: [
        { ...OOPS, code: 'ECONNREFUSED', port: 80 },
        { name: 'Error', message: 'text' },
      ],
    });
  });

  it("keeps another error's list of errors, and leaves a JSON-safe list as it is", () => {
    assert.deepEqual(serializeError(errorWith({ errors: [errorWith({})] })).errors, [OOPS]);
    assert.deepEqual(serializeError(errorWith({ errors: ['a', { b: 1 }] })).errors, ['a', { b: 1 }]);
  });

  it('keeps 100 reasons in all, even if they are circular', () => {
    for (const width of [3, 500]) {
      const error = new AggregateError([]);
      error.errors = Array(width).fill(error);
      assert.equal(JSON.stringify(serializeError(error)).match(/AggregateError/g)!.length, 101);
    }
  });
});

describe('serializeError', () => {
  it('keeps the name, message, code, status and other JSON-safe fields, and drops the stack', () => {
    const fields = { code: 'E_LIMIT', status: 0, details: { hints: ['wait', 5, null, false] } };
    assert.deepEqual(serializeError(Object.assign(new RangeError('Too many'), fields)), {
      name: 'RangeError',
      message: 'Too many',
      ...fields,
    });
  });

  it("reads the main fields from a prototype's getters", () => {
    class Refusal {
      get status() {
        return 403;
      }
    }
    assert.deepEqual(serializeError(new Refusal()), { name: 'Error', message: '', status: 403 });
  });

  it('makes a message of a thrown value that is no object', () => {
    assert.deepEqual(
      ['text', 7, null, undefined, Symbol('odd')].map((thrown) => serializeError(thrown).message),
      ['text', '7', 'null', 'undefined', 'Symbol(odd)'],
    );
  });

  it('drops a field that JSON would change or refuse', () => {
    const circular = {};
    circular.self = circular;
    const fields = { circular, date: new Date(), map: new Map(), big: 1n, nan: NaN, call() {}, code: {} };
    assert.deepEqual(serializeError(errorWith({ ...fields, wide: Array(2_000).fill(0) })), OOPS);
  });

  it('drops a field whose getter throws, and survives an object that refuses every read', () => {
    const error = Object.defineProperty(errorWith({}), 'trap', { enumerable: true, get: throwing('no') });
    assert.deepEqual(serializeError(error), OOPS);
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    assert.deepEqual(serializeError(proxy), { name: 'Error', message: '' });
  });

  it('keeps five causes of a chain, even a circular one', () => {
    const error = errorWith({});
    error.cause = error;
    let causes = 0;
    for (let link = serializeError(error).cause; link; link = link.cause) causes++;
    assert.equal(causes, 5);
  });

  it('treats __proto__ as an ordinary field', () => {
    const text = '{"name":"Error","message":"","__proto__":{"admin":true}}';
    assert.equal(JSON.stringify(serializeError(JSON.parse(text))), text);
  });

  it('leaves an abort, and no timeout, recognisable to isAborted', () => {
    assert.equal(isAborted(serializeError(new AbortError('Stopped', 'superseded'))), true);
    assert.equal(isAborted(serializeError(new TimeoutError('Late'))), false);
  });

  it('gives data that JSON gives back, and that it leaves as it is, whatever was thrown', () => {
    const anything = fc.anything({ withBigInt: true, withDate: true, withMap: true, withSparseArray: true });
    const thrown = fc.oneof(
      anything,
      fc.dictionary(fc.constantFrom('name', 'message', 'code', 'status', 'cause', 'extra'), anything),
    );
    const property = fc.property(thrown, (value) => {
      const data = serializeError(value);
      assert.deepEqual(JSON.parse(JSON.stringify(data)), data);
      assert.deepEqual(serializeError(data), data);
    });
    fc.assert(property, { seed: 1, numRuns: 300, examples: [[{ code: -0, extra: [-0] }]] });
  });
});
