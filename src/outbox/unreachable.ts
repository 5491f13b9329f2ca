/** A lapsed session, a timeout, a rate limit, or a gateway that cannot reach the server. */
const STATUSES: readonly unknown[] = [401, 408, 429, 502, 503, 504];

/** axios gives these codes to a network error and to a timeout. Under Node it passes on the socket's own code. */
const AXIOS_CODES =
  /^(ERR_NETWORK|ECONN(ABORTED|REFUSED|RESET)|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E(NET|HOST)UNREACH|EPIPE)$/;

/**
 * How `fetch` words a network error in Chromium, Firefox, Safari, Node and React Native, also when the connection breaks
 * in the middle of a response. Its type alone says nothing, since a bug throws a `TypeError` too. Error trackers append
 * the host in brackets.
 */
const FETCH_MESSAGES =
  /^(Failed to fetch|NetworkError when attempting to fetch resource\.?|Load failed|fetch failed|terminated|network error|Network request (failed|timed out)|The (Internet connection appears to be offline|network connection was lost)\.)( \(.*\))?$/;

interface Thrown {
  readonly name?: unknown;
  readonly message?: unknown;
  readonly code?: unknown;
  readonly status?: unknown;
  readonly isAxiosError?: unknown;
  readonly response?: { readonly status?: unknown } | null;
}

/**
 * Whether an error means that a request may not have been delivered, so that it is worth sending again. That is a network
 * error of `fetch` or axios, a `TimeoutError`, or a `status` or `response.status` of 401, 408, 429, 502, 503 or 504.
 * @example durable({ retryWhen: (error) => isUnreachable(error) || error instanceof SocketClosed })
 */
export function isUnreachable(error: unknown): boolean {
  const { name, message, code, status, response, isAxiosError } = Object(error) as Thrown;
  if (name === 'TimeoutError' || STATUSES.includes(status) || STATUSES.includes(response?.status))
    return true;
  if (name === 'TypeError') return typeof message === 'string' && FETCH_MESSAGES.test(message);
  const isOfAxios = isAxiosError === true || name === 'AxiosError' || code === 'ERR_NETWORK';
  return (
    isOfAxios &&
    !response &&
    (message === 'Network Error' || (typeof code === 'string' && AXIOS_CODES.test(code)))
  );
}
