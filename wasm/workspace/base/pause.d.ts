/** Yields to the event loop periodically, and throws once the call is aborted. */
export type Pause = () => Promise<void>;
