/** An invalid setting, which must never be ignored silently. */
export class SettingsError extends Error {}
