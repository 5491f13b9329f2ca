import { memo, type CSSProperties, type FunctionComponent, type ReactElement } from 'react';
import { isLive, type Span, type Trace } from './trace.js';
import { useOpening } from './use-opening.js';
import { duration, listed } from './words.js';

interface RunRowProps {
  readonly trace: Trace;
  readonly depth: number;
  /** The axis, as it applies to this run. A row that is out of view has none, and draws no bar. */
  readonly origin: number | undefined;
  readonly length: number | undefined;
  /**
   * True if the row is far out of view. It is then rendered as plain text, which is quicker, and still works with the
   * browser's search and with screen readers.
   */
  readonly isFar: boolean;
  readonly isTabStop: boolean;
  readonly onFocus: (serial: number) => void;
  readonly onAbort: (serial: number) => void;
}

/** Past this depth, a row would have no room left for its name. */
const MAX_INDENT = 5;

/** One run. It opens to show its waits and attempts in words. */
export const RunRow: FunctionComponent<RunRowProps> = /* @__PURE__ */ memo(Row);

function Row({
  trace,
  depth,
  origin,
  length,
  isFar,
  isTabStop,
  onFocus,
  onAbort,
}: RunRowProps): ReactElement {
  const [isOpen, toggle, row] = useOpening();
  const { serial, name, params, status, note, start, end } = trace;
  const time = (trace.beganEarlier ? '≥ ' : '') + duration(end - start);
  const indent = depth > 0 ? ({ '--tfr-depth': Math.min(depth, MAX_INDENT) } as CSSProperties) : undefined;

  return (
    <li ref={row} className={`tfr-run tfr-${status}`} aria-level={depth + 1} style={indent}>
      <button
        type="button"
        className="tfr-summary"
        aria-expanded={isOpen}
        tabIndex={isTabStop ? 0 : -1}
        onFocus={() => onFocus(serial)}
        onClick={toggle}
      >
        {isFar ? (
          `${name} ${params} ${status} ${note} ${time}`
        ) : (
          <>
            <span className="tfr-name">{name}</span> <span className="tfr-params">{params}</span>{' '}
            <span className="tfr-status">{status}</span> <span className="tfr-note">{note}</span>{' '}
            <span className="tfr-time">{time}</span>
            {origin !== undefined && length !== undefined && (
              <Track trace={trace} origin={origin} length={length} />
            )}
          </>
        )}
      </button>
      {isLive(trace) && (
        <button
          type="button"
          className="tfr-button tfr-abort"
          aria-label={`Abort ${name} ${params}`.trim()}
          onClick={() => onAbort(serial)}
        >
          Abort
        </button>
      )}
      {isOpen && <Details trace={trace} />}
    </li>
  );
}

function Track({ trace, origin, length }: { trace: Trace; origin: number; length: number }): ReactElement {
  const place = ({ start, end = start }: Pick<Span, 'start' | 'end'>): CSSProperties => ({
    left: `${(100 * (start - origin)) / length}%`,
    width: `${(100 * (end - start)) / length}%`,
  });
  return (
    <span className="tfr-track" aria-hidden>
      <span className={trace.spans.length > 0 ? 'tfr-thread' : 'tfr-bar'} style={place(trace)} />
      {trace.spans.map((span, index) => (
        <span key={index} className={`tfr-bar tfr-${span.status}`} style={place(span)} title={span.label} />
      ))}
    </span>
  );
}

function Details({ trace }: { trace: Trace }): ReactElement {
  const { params, spans, status, note, message } = trace;
  return (
    <dl className="tfr-details">
      {params && <Fact term="Params">{params}</Fact>}
      {spans.map((span, index) => (
        <Fact key={index} term={span.label}>
          {listed(duration(span.end! - span.start), span.status !== 'waiting' && span.status, span.message)}
        </Fact>
      ))}
      <Fact term={isLive(trace) ? 'Now' : 'Outcome'}>{listed(status, note, message)}</Fact>
    </dl>
  );
}

const Fact = ({ term, children }: { term: string; children: string }): ReactElement => (
  <>
    <dt>{term}</dt>
    <dd>{children}</dd>
  </>
);
