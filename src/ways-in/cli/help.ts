import { type CommandName, flagsOf } from './call.js';

const INTRODUCTIONS: Readonly<Record<CommandName, string>> = {
  convert: `Usage: html2pdf INPUT [OUTPUT] [flags]
       html2pdf init --help       start from a ready template
       html2pdf preview --help    see the pages in a browser while you write
       html2pdf inspect --help    see the boxes, and why each page ends
       html2pdf batch --help      many documents, on all cores
       html2pdf worker --help     work off a queue
       html2pdf serve --help      convert over HTTP, for any language

Converts HTML and CSS to PDF, or to a picture of each page if OUTPUT ends in .png.
- is standard input or output.

Examples:
  html2pdf invoice.html                          writes invoice.pdf
  html2pdf invoice.html out.pdf --page-size Letter --margin 2cm
  html2pdf invoice.html out.pdf --data order.json --watch
  html2pdf invoice.html out.png --dpi 150
  cat invoice.html | html2pdf - - > out.pdf`,
  inspect: `Usage: html2pdf inspect INPUT [flags]

Prints each page's boxes as a tree, and says why the page ends where it does. It takes the flags
of a conversion, and makes no PDF. To see the boxes in a PDF, convert with --debug-boxes.

Examples:
  html2pdf inspect invoice.html --data order.json
  html2pdf inspect invoice.html --json > layout.json`,
  preview: `Usage: html2pdf preview INPUT [flags]

Serves a page on this machine that shows the PDF with its warnings, and follows each save until
you press Ctrl-C. It takes the flags of a conversion, and writes no file.

Example:
  html2pdf preview invoice.html --data invoice.json --port 4000`,
  batch: `Usage: html2pdf batch TEMPLATE --data FILE --out PATTERN [flags]
       html2pdf batch FILE... [--out FOLDER] [flags]

Makes a PDF for each record of a JSON, JSON Lines or CSV file, or for each HTML file.

Examples:
  html2pdf batch invoice.html --data orders.csv --out 'out/{{id}}.pdf'
  html2pdf batch *.html --out pdfs --resume`,
  worker: `Usage: html2pdf worker --queue URL [flags]

Works off the jobs that html2pdf batch --queue adds, until it is stopped.

Example:
  html2pdf worker --queue redis://queue.example.com:6379`,
  serve: `Usage: html2pdf serve [flags]

Converts over HTTP until it is stopped: POST /pdf takes JSON, and POST /forms/chromium/convert/html
takes Gotenberg's forms. If SCAMPI_TOKEN is set, a request must show it. --timeout is 30000 here.

Example:
  html2pdf serve --port 3000 --allow https://cdn.example.com`,
  init: `Usage: html2pdf init TEMPLATE [FOLDER]

Copies a template with its theme and example data. It never overwrites a file. The templates are
invoice, credit-note, e-invoice, delivery-note, receipt, statement, ticket, labels and report.
Set "locale" in the data to de, fr or es for German, French or Spanish.

Example:
  html2pdf init invoice billing`,
};

export function helpFor(command: CommandName): string {
  const rows = flagsOf(command).map(([name, { short, value = '', help }]) => {
    return `  ${short ? `-${short},` : '   '} ${`--${name} ${value}`.padEnd(28)}${help}\n`;
  });
  const statuses = 'Exits with 0, with 1 if a conversion failed, or with 2 for a wrong call.';
  return `${INTRODUCTIONS[command]}\n\nFlags:\n${rows.join('')}\n${statuses}\n`;
}
