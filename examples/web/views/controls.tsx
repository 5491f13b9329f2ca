import { MAX_DELAY, type Network } from '../contract.js';
import { clearSearch } from '../store/search.js';
import { networkChanged, policiesSwitched } from '../store/settings.js';
import { networkCut } from '../store/shared.js';
import { useAppDispatch, useAppSelector } from '../store/store.js';
import { useOnline } from './use-online.js';

export function Controls() {
  const dispatch = useAppDispatch();
  const on = useAppSelector((state) => state.policiesOn);
  const isOnline = useOnline();

  function flip() {
    dispatch(clearSearch()); // A search that began without `latest` is in no lane, so nothing would replace it.
    dispatch(policiesSwitched(!on));
  }

  return (
    <section className="card controls" aria-label="Settings">
      <label className="switch">
        <input type="checkbox" role="switch" aria-label="Policies" checked={on} onChange={flip} />
        <span>
          <strong>Policies {on ? 'on' : 'off'}</strong>
          <small>{on ? 'Newest search wins; saves queue.' : 'Searches and saves race freely.'}</small>
        </span>
      </label>
      <label className="switch">
        <input
          type="checkbox"
          role="switch"
          aria-label="Network"
          checked={isOnline}
          onChange={() => networkCut.set(isOnline)}
        />
        <span>
          <strong>Network {isOnline ? 'on' : 'cut'}</strong>
          <small>{isOnline ? 'Cut it for every tab.' : 'Saves wait in the outbox.'}</small>
        </span>
      </label>
      <Slider field="delay" label="Server delay" max={MAX_DELAY} step={100} unit=" ms" />
      <Slider field="failureRate" label="Failure rate" max={100} step={10} unit="%" />
    </section>
  );
}

interface SliderProps {
  field: keyof Network;
  label: string;
  max: number;
  step: number;
  unit: string;
}

function Slider({ field, label, unit, ...range }: SliderProps) {
  const dispatch = useAppDispatch();
  const value = useAppSelector((state) => state.network[field]);
  return (
    <label className="slider">
      {label}
      <span aria-hidden>{value + unit}</span>
      <input
        type="range"
        {...range}
        value={value}
        aria-valuetext={value + unit}
        onChange={({ target }) => dispatch(networkChanged({ [field]: target.valueAsNumber }))}
      />
    </label>
  );
}
