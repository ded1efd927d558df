export function figure(value, decimals = 0) {
  return value.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export const milliseconds = (time) => `${figure(time, time < 100 ? 1 : 0)} ms`;
export const megabytes = (bytes, decimals) => `${figure(bytes / 1e6, decimals)} MB`;
export const kilobytes = (bytes) => `${figure(bytes / 1e3)} kB`;
export const ratio = (value) => `${figure(value, 2)}×`;

/** Prints a Markdown table, ready for the docs. */
export function printTable(title, head, rows) {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column]?.length ?? 0)));
  const line = (row) => `| ${widths.map((width, column) => (row[column] ?? '').padEnd(width)).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log(`\n### ${title}\n\n${[head, rule, ...rows].map(line).join('\n')}`);
}
