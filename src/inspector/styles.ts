// `:not(#_)` has the specificity of an id, so these rules win over the app's own rules for buttons and lists.
const FRAME = `
  all: initial; display: contents; color-scheme: light dark; direction: ltr;
  --tfr-back: light-dark(#fff, #1c1e28);
  --tfr-shade: light-dark(#f7f8fb, #232634);
  --tfr-line: light-dark(#e0e2eb, #34384b);
  --tfr-text: light-dark(#1b1d29, #e9eaf2);
  --tfr-muted: light-dark(#5c6175, #a3a8bd);
  --tfr-accent: light-dark(#4f46c8, #a5a0ff);
  --tfr-mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'Liberation Mono', monospace;
  color: var(--tfr-text); font: 13px/18px system-ui, 'Liberation Sans', sans-serif; font-variant-numeric: tabular-nums;

  * { all: revert; box-sizing: border-box; margin: 0; padding: 0; color: inherit; font: inherit; }
  button { border: 0; background: none; text-align: left; cursor: pointer; }
  :focus-visible { outline: 2px solid var(--tfr-accent); outline-offset: -2px; }

  .tfr-panel {
    container: tfr-panel / inline-size; overflow: hidden;
    border: 1px solid var(--tfr-line); border-radius: 12px; background: var(--tfr-back);
  }
  .tfr-panes { display: grid; grid-template: minmax(0, 1fr) fit-content(42%) / minmax(0, 1fr); height: 100%; }
  .tfr-pane { container: tfr-pane / inline-size; display: flex; flex-direction: column; min-height: 0; }
  .tfr-pane + .tfr-pane { border-top: 1px solid var(--tfr-line); }
  @container tfr-panel (width < 900px) {
    .tfr-panes:has(.tfr-entry .tfr-details) { grid-template-rows: minmax(0, 1fr) fit-content(60%); }
  }
  @container tfr-panel (width >= 900px) {
    .tfr-panes { grid-template: minmax(0, 1fr) / minmax(0, 1fr) max(360px, 34%); }
    .tfr-pane + .tfr-pane { border-top: 0; border-left: 1px solid var(--tfr-line); }
  }

  .tfr-inline {
    position: relative; width: 100%; height: 100%;
    &::before { content: ''; display: block; height: 520px; }
    .tfr-panel { position: absolute; inset: 0; }
  }
  .tfr-drawer {
    position: fixed; inset: auto 12px 12px; z-index: 2147483000; display: flex; flex-direction: column; gap: 8px;
    pointer-events: none;
    > * { pointer-events: auto; box-shadow: 0 6px 28px light-dark(#1b1d2933, #000a); }
    .tfr-panel { height: min(460px, 70vh); }
  }
  .tfr-toggle {
    display: flex; align-self: end; align-items: center; gap: 8px; padding: 7px 14px; border: 1px solid var(--tfr-line);
    border-radius: 20px; background: var(--tfr-back); font-weight: 600;
    &:hover { background: var(--tfr-shade); }
    &::before {
      --tfr-stroke: linear-gradient(var(--tfr-accent) 0 0) no-repeat;
      content: ''; width: 15px; height: 13px;
      background: var(--tfr-stroke) 0 0 / 7px 3px, var(--tfr-stroke) 3px 5px / 9px 3px, var(--tfr-stroke) 7px 10px / 8px 3px;
    }
    &[aria-expanded='true']::after { content: '✕' / ''; color: var(--tfr-muted); font-weight: 400; }
  }

  .tfr-toolbar {
    display: flex; align-items: center; gap: 8px; padding: 8px 12px; border-bottom: 1px solid var(--tfr-line);
    background: var(--tfr-shade);
    h2 { font-size: 14px; font-weight: 700; }
    input { width: clamp(64px, 22cqi, 160px); }
  }
  .tfr-count { flex: 1; overflow: hidden; color: var(--tfr-muted); font-size: 12px; text-overflow: ellipsis; white-space: nowrap; }
  input, .tfr-button {
    height: 26px; padding: 0 8px; border: 1px solid var(--tfr-line); border-radius: 6px; background: var(--tfr-back);
    font-size: 12px; white-space: nowrap;
  }
  input::placeholder { color: var(--tfr-muted); }
  .tfr-button:hover { border-color: var(--tfr-accent); color: var(--tfr-accent); }
  .tfr-empty { margin: auto; padding: 16px; color: var(--tfr-muted); text-align: center; }
`;

// Each status has a word, a sign and a fill of its own, as well as a colour.
const ROWS = `
  ol { list-style: none; }
  .tfr-list { position: relative; overflow: hidden auto; overscroll-behavior: contain; scrollbar-width: thin; }
  .tfr-run, .tfr-entry { position: relative; border-bottom: 1px solid var(--tfr-line); }
  .tfr-summary { display: grid; align-items: center; gap: 0 10px; width: 100%; padding: 4px 12px; }
  .tfr-summary:hover, .tfr-summary[aria-expanded='true'] { background: var(--tfr-shade); }
  .tfr-summary > * { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .tfr-name { grid-area: name; font-weight: 600; }
  .tfr-params { grid-area: params; font: 11.5px/18px var(--tfr-mono); }
  .tfr-status { grid-area: status; color: var(--tfr-ink); font-weight: 600; }
  .tfr-status::before { content: var(--tfr-sign) / ''; display: inline-block; width: 16px; }
  .tfr-note { grid-area: note; color: var(--tfr-muted); font-size: 12px; }
  .tfr-details { padding: 4px 12px 10px; background: var(--tfr-shade); font-size: 12px; overflow-wrap: anywhere; }

  .tfr-waiting, .tfr-idle { --tfr-ink: var(--tfr-muted); --tfr-sign: '○'; }
  .tfr-running, .tfr-pending { --tfr-ink: var(--tfr-accent); --tfr-sign: '●'; }
  .tfr-done { --tfr-ink: light-dark(#14794f, #56d19c); --tfr-sign: '✓'; }
  .tfr-failed { --tfr-ink: light-dark(#c02b35, #ff8a90); --tfr-sign: '✕'; }
  .tfr-aborted { --tfr-ink: light-dark(#8f5d00, #e8b64f); --tfr-sign: '⊘'; }
`;

const RUNS = `
  .tfr-run {
    content-visibility: auto; contain-intrinsic-block-size: auto 48px;
    .tfr-summary {
      grid-template: 'name track status time' 18px 'params track note note' 22px / minmax(0, min(30%, 300px)) minmax(0, 1fr) 104px 64px;
    }
    .tfr-summary:not(:has(*)) { overflow: hidden; white-space: nowrap; }
    .tfr-name, .tfr-params { padding-left: calc(var(--tfr-depth, 0) * 14px); }
    .tfr-params { color: var(--tfr-muted); }
    &:not([aria-level='1']) .tfr-name::before {
      content: ''; display: inline-block; width: 7px; height: 8px; margin: 0 4px 3px -11px; border: solid var(--tfr-muted);
      border-width: 0 0 1px 1px; border-radius: 0 0 0 3px; box-sizing: border-box;
    }
    .tfr-details { display: grid; grid-template-columns: auto 1fr; gap: 2px 14px; }
    dt { color: var(--tfr-muted); }
    &:has(.tfr-abort) .tfr-note { padding-right: 50px; }
  }
  .tfr-time { grid-area: time; color: var(--tfr-muted); font-size: 12px; text-align: right; }
  .tfr-abort { position: absolute; top: 22px; right: 10px; height: 24px; padding: 0 6px; font-size: 11px; line-height: 1; }
  .tfr-summary > .tfr-track {
    grid-area: track; position: relative; align-self: stretch; margin: -4px 0; overflow: visible;
    background: linear-gradient(to right, var(--tfr-line) 1px, transparent 0) 0 / var(--tfr-step);
  }
  .tfr-thread, .tfr-bar { position: absolute; top: 50%; translate: 0 -50%; }
  .tfr-thread { border-top: 1px solid var(--tfr-ink); }
  .tfr-bar {
    min-width: 4px; height: 14px; border: 1.5px solid var(--tfr-ink); border-radius: 4px; background: var(--tfr-ink);
    &.tfr-waiting { height: 6px; border: 0; border-radius: 3px; background: color-mix(in srgb, var(--tfr-ink) 55%, var(--tfr-back)); }
    &.tfr-running { background: color-mix(in srgb, var(--tfr-ink) 25%, var(--tfr-back)); }
    &.tfr-failed { background: repeating-linear-gradient(135deg, var(--tfr-ink) 0 2px, var(--tfr-back) 0 5px); }
    &.tfr-aborted { border-style: dashed; background: var(--tfr-back); }
  }
  @container tfr-pane (width < 520px) {
    .tfr-run {
      contain-intrinsic-block-size: auto 66px;
      .tfr-summary {
        grid-template: 'name status time' 18px 'params note note' 22px 'track track track' 18px / minmax(0, 1fr) 84px 56px;
      }
    }
    .tfr-summary > .tfr-track { margin: 3px 0 -4px; }
    .tfr-bar { height: 10px; }
  }
`;

const QUERIES = `
  .tfr-query > h3 {
    position: sticky; top: 0; z-index: 1; display: flex; align-items: baseline; gap: 8px; padding: 5px 12px;
    border-bottom: 1px solid var(--tfr-line); background: var(--tfr-back); font-weight: 600;
    .tfr-count { font-weight: 400; }
  }
  .tfr-entry {
    display: grid; grid-template-columns: minmax(0, 1fr) auto auto; align-items: center; column-gap: 4px;
    scroll-margin-top: 29px; /* The height of the heading that sticks above it. */
    .tfr-summary { grid-template: 'params status' 18px 'note note' auto / minmax(0, 1fr) auto; }
    .tfr-note { white-space: normal; }
    .tfr-button { height: 24px; padding: 0 6px; font-size: 11px; }
    .tfr-button:last-of-type { margin-right: 10px; }
    .tfr-details { grid-column: 1 / -1; font: 11.5px/16px var(--tfr-mono); white-space: pre-wrap; }
    &:has(.tfr-summary:hover, .tfr-details) { background: var(--tfr-shade); }
  }
  .tfr-more { margin: 8px 12px; }
`;

// On a touch screen or at a phone's width, every control is large enough for a finger.
const TOUCH = `
  @media (pointer: coarse), (width < 600px) {
    input, .tfr-button, .tfr-entry .tfr-button, .tfr-toggle, .tfr-summary { min-width: 44px; min-height: 44px; }
    /* Safari on a phone zooms in on a field with smaller text. */
    input { font-size: 16px; }
    .tfr-drawer .tfr-panel { height: min(560px, 75vh); }
    .tfr-toolbar { padding-block: 4px; }
    .tfr-entry .tfr-button { margin-block: 4px; }
    .tfr-run {
      contain-intrinsic-block-size: auto 70px;
      .tfr-summary { grid-template-rows: 18px 44px; }
    }
    @container tfr-pane (width < 520px) {
      .tfr-run .tfr-summary { grid-template-areas: 'name status time' 'params note note' 'track track .'; grid-template-rows: 18px 22px 22px; }
    }
  }
`;

/** The inspector's style sheet. Every rule is scoped to its root. */
export const STYLES: string = `.tfr-inspector:not(#_) {${FRAME}${ROWS}${RUNS}${QUERIES}${TOUCH}}`;
