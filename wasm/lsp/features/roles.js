// The protocol's nearest words for the roles of names and tokens.

import { CompletionItemKind as Item, SymbolKind } from 'vscode-languageserver';

/** @import * as Lsp from 'vscode-languageserver' */
/** @import { Role } from '../../types/index.js' */

/**
 * Only standard token types, which every colour theme knows.
 * @type {Partial<Record<Role, { token: string, item?: Lsp.CompletionItemKind, symbol?: Lsp.SymbolKind }>>}
 */
export const ROLES = {
  keyword: { token: 'keyword', item: Item.Keyword },
  comment: { token: 'comment' },
  kind: { token: 'type', item: Item.Class, symbol: SymbolKind.Class },
  term: { token: 'enumMember', item: Item.Constructor, symbol: SymbolKind.Constructor },
  definition: { token: 'macro', item: Item.Constant, symbol: SymbolKind.Constant },
  variable: { token: 'variable', item: Item.Variable, symbol: SymbolKind.Variable },
  dummy: { token: 'variable', item: Item.Variable, symbol: SymbolKind.Variable },
  hole: { token: 'operator' },
  statement: { token: 'function', item: Item.Function, symbol: SymbolKind.Function },
  label: { token: 'parameter', item: Item.Field, symbol: SymbolKind.Field },
  module: { token: 'namespace', item: Item.Module, symbol: SymbolKind.Module },
  string: { token: 'string', item: Item.File },
  number: { token: 'number' },
};
