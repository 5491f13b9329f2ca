interface SetbackProps {
  message: string;
  onTryAgain: () => void;
}

/** Says why there is no answer, and offers another try. */
export function Setback({ message, onTryAgain }: SetbackProps) {
  return (
    <div className="heading">
      <p role="alert" className="problem">
        {message}
      </p>
      <button onClick={onTryAgain}>Try again</button>
    </div>
  );
}
