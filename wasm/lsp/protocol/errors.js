// The error responses to a request.

import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';

export const createCancelledError = () =>
  new ResponseError(LSPErrorCodes.RequestCancelled, 'the request was cancelled');

export const createModifiedError = () =>
  new ResponseError(LSPErrorCodes.ContentModified, 'a file has changed meanwhile');

/** @param {string} reason The editor shows it. */
export const createFailedError = (reason) => new ResponseError(LSPErrorCodes.RequestFailed, reason);
