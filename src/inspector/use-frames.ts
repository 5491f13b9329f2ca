import { useLayoutEffect, useReducer } from 'react';

/** Something that changes far more often than is worth drawing. */
export interface Source<Value> {
  readonly read: (now: number) => Value;
  /** Gives a value that differs after each change, such as a counter. */
  readonly version: () => unknown;
  readonly subscribe: (listener: () => void) => () => void;
  /** After how many ms a value is out of date by time alone, if ever. */
  readonly staleAfter: (value: Value) => number | undefined;
}

/** After drawing a frame, wait this many times as long as it took, so that the app gets most of the main thread. */
const REST_FACTOR = 4;
/** The longest such wait, in ms. React may delay a commit, which makes a frame seem slower than it was. */
const MAX_REST = 1_000;

interface Frame<Value> {
  readonly source: Source<Value>;
  readonly value: Value;
  readonly version: unknown;
  readonly time: number;
}

function capture<Value>(source: Source<Value>): Frame<Value> {
  const time = performance.now();
  return { source, value: source.read(time), version: source.version(), time };
}

/**
 * Follows a source one frame at a time: the next is asked for only once the last is on screen. With
 * `useSyncExternalStore`, a loop of 10,000 runs would render 10,000 times before the page could paint.
 */
export function useFrames<Value>(source: Source<Value>): Value {
  // React runs a reducer during the render. So the frame gets the newest value, and its measured time does not include
  // the wait for that render.
  const [frame, drawFrame] = useReducer(
    (_: Frame<Value>, next: Source<Value>) => capture(next),
    source,
    capture,
  );

  useLayoutEffect(() => {
    let phase: 'watching' | 'due' | 'over' = 'watching';
    let timer: ReturnType<typeof setTimeout> | undefined;
    const restUntil = Promise.resolve().then(() => {
      const now = performance.now();
      return now + Math.min(REST_FACTOR * (now - frame.time), MAX_REST);
    });

    function requestFrame(): void {
      if (phase !== 'watching') return;
      phase = 'due';
      clearTimeout(timer);
      // Never update synchronously: a run may begin while React is rendering another component.
      void restUntil.then((time) => {
        if (phase === 'over') return;
        const rest = time - performance.now();
        if (rest > 0) timer = setTimeout(() => drawFrame(source), rest);
        else drawFrame(source);
      });
    }

    const unsubscribe = source.subscribe(requestFrame);
    const staleAfter = source.staleAfter(frame.value);
    if (source !== frame.source || source.version() !== frame.version) requestFrame();
    else if (staleAfter !== undefined) timer = setTimeout(requestFrame, staleAfter);
    return () => {
      phase = 'over';
      clearTimeout(timer);
      unsubscribe();
    };
  }, [source, frame]);

  return frame.value;
}
