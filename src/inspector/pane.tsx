import { useRef, type ReactElement, type ReactNode } from 'react';
import { FocusKeeper } from './focus-keeper.js';

interface PaneProps {
  readonly title: string;
  readonly summary: string;
  readonly filterLabel: string;
  readonly filter: string;
  readonly onFilter: (filter: string) => void;
  readonly tools?: ReactNode;
  readonly children: ReactNode;
}

/** One half of the panel, under a heading and a filter. */
export function Pane({
  title,
  summary,
  filterLabel,
  filter,
  onFilter,
  tools,
  children,
}: PaneProps): ReactElement {
  const pane = useRef<HTMLElement>(null);
  return (
    <section ref={pane} className="tfr-pane" aria-label={title}>
      <div className="tfr-toolbar">
        <h2 tabIndex={-1}>{title}</h2>
        <span className="tfr-count">{summary}</span>
        <input
          type="search"
          aria-label={filterLabel}
          placeholder="Filter"
          autoComplete="off"
          spellCheck={false}
          value={filter}
          onChange={({ target }) => onFilter(target.value)}
          // If the app has put the inspector inside a form, Enter would submit that form.
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
        {tools}
      </div>
      <FocusKeeper pane={pane}>{children}</FocusKeeper>
    </section>
  );
}
