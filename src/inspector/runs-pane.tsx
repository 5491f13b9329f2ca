import { useMemo, useState, type CSSProperties, type ReactElement } from 'react';
import { moveFocus } from './move-focus.js';
import { Pane } from './pane.js';
import type { Recorder } from './recorder.js';
import { RunRow } from './run-row.js';
import { axisOf, rowsOf } from './timeline.js';
import { isLive } from './trace.js';
import { useFrames } from './use-frames.js';
import { useRowsInView } from './use-rows-in-view.js';
import { countedOf, duration, listed } from './words.js';

/** This many rows above and below those in view are rendered in full, so that they are ready when the user scrolls. */
const NEAR = 30;

/** The timeline. Its axis fits the runs that are in view. */
export function RunsPane({ recorder }: { recorder: Recorder }): ReactElement {
  const traces = useFrames(recorder);
  const [filter, setFilter] = useState('');
  const [focused, setFocused] = useState<number>();
  const rows = useMemo(() => rowsOf(traces, filter), [traces, filter]);
  const [from, to, listProps, followEnd] = useRowsInView(rows);
  const { origins, length, step } = axisOf(rows.slice(from, to).map(({ trace }) => trace));
  const tabStop = rows.find(({ trace }) => trace.serial === focused) ?? rows[rows.length - 1];
  const live = rows.filter(({ trace }) => isLive(trace)).length;

  function clear(): void {
    recorder.clear();
    followEnd();
  }

  return (
    <Pane
      title="Runs"
      summary={listed(
        countedOf(rows.length, traces.length, 'run'),
        live > 0 && `${live} live`,
        rows.length > 0 && `grid ${duration(step)}`,
      )}
      filterLabel="Filter runs"
      filter={filter}
      onFilter={setFilter}
      tools={
        <button type="button" className="tfr-button" title="Forget the ended runs" onClick={clear}>
          Clear
        </button>
      }
    >
      {rows.length === 0 && (
        <p className="tfr-empty">
          {traces.length > 0 ? 'No run fits.' : 'Each call of a routine shows here, even if it never starts.'}
        </p>
      )}
      <ol
        {...listProps}
        className="tfr-list"
        style={{ '--tfr-step': `${(100 * step) / length}%` } as CSSProperties}
        onKeyDown={moveFocus}
      >
        {rows.map((row, index) => (
          <RunRow
            key={row.trace.serial}
            {...row}
            origin={origins.get(row.trace)}
            length={origins.has(row.trace) ? length : undefined}
            isFar={index < from - NEAR || index >= to + NEAR}
            isTabStop={row === tabStop}
            onFocus={setFocused}
            onAbort={recorder.abort}
          />
        ))}
      </ol>
    </Pane>
  );
}
