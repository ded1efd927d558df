export type Level = 'info' | 'warn' | 'error';
export type Log = (level: Level, message: string, fields?: object) => void;

/** Writes one JSON object to a line. A reader that goes away must not end the service. */
export function jsonLog(stream: NodeJS.WritableStream, quiet: boolean): Log {
  stream.on('error', () => {});
  return (level, message, fields) => {
    if (quiet && level !== 'error') return;
    stream.write(`${JSON.stringify({ time: new Date().toISOString(), level, message, ...fields })}\n`);
  };
}
