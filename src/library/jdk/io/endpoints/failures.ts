/** The failures of sockets and pipes, as the exceptions that HotSpot throws for them. */

import { JavaError } from '../../../../runtime/errors.ts';
import { ERROR_TEXTS } from '../system-errors.ts';

const TEXTS: Readonly<Record<string, string>> = {
  ...ERROR_TEXTS,
  E2BIG: 'Argument list too long',
  EADDRINUSE: 'Address already in use',
  EADDRNOTAVAIL: 'Cannot assign requested address',
  EAFNOSUPPORT: 'Address family not supported by protocol',
  EAI_AGAIN: 'Temporary failure in name resolution',
  EAI_FAIL: 'Non-recoverable failure in name resolution',
  ECONNABORTED: 'Software caused connection abort',
  ECONNREFUSED: 'Connection refused',
  ECONNRESET: 'Connection reset by peer',
  EHOSTUNREACH: 'No route to host',
  EMSGSIZE: 'Message too long',
  ENETUNREACH: 'Network is unreachable',
  ENOBUFS: 'No buffer space available',
  ENOEXEC: 'Exec format error',
  ENOMEM: 'Cannot allocate memory',
  ENOTCONN: 'Transport endpoint is not connected',
  ENOTFOUND: 'Name or service not known',
  ENOTSOCK: 'Socket operation on non-socket',
  ETIMEDOUT: 'Connection timed out',
};

const EXCEPTIONS: Readonly<Record<string, string>> = {
  EACCES: 'BindException',
  EADDRINUSE: 'BindException',
  EADDRNOTAVAIL: 'BindException',
  ECONNREFUSED: 'ConnectException',
  EHOSTUNREACH: 'NoRouteToHostException',
  ENOTCONN: 'ConnectException',
  ETIMEDOUT: 'ConnectException',
};

export function failure(code: string): Error {
  return Object.assign(new Error(TEXTS[code]), { code });
}

export function causeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** The C library's words for a host's failure, or else the host's own. What is not one is thrown on. */
export function textOf(error: unknown): string {
  if (!(error instanceof Error)) throw error;
  return TEXTS[causeOf(error)] ?? error.message;
}

export function socketException(error: unknown): JavaError {
  return new JavaError(`java/net/${EXCEPTIONS[causeOf(error)] ?? 'SocketException'}`, textOf(error));
}
