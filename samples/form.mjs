// A form to fill in by hand. Its boxes are drawn, and its prose is HTML. Run: node form.mjs [out.pdf]
import { Document } from 'scampi-pdf';

const [INK, ACCENT, TINT, RULE, MUTED] = ['1d2b33', '0b6477', 'eaf4f6', '9db7bd', '5b7078'];

const TERMS = `
  <style>
    ol { columns: 2; column-gap: 28pt; margin: 0; padding: 0 0 0 14pt; line-height: 1.4 }
    li { margin-bottom: 5pt; break-inside: avoid }
    b, li::marker { color: #${ACCENT}; font-weight: bold }
  </style>
  <ol>
    <li><b>Term.</b> A berth is let from 1 April to 31 March, and may not be passed on or sublet.
    <li><b>Insurance.</b> Keep cover of at least £3,000,000 against third parties, and show it when asked.
    <li><b>Payment.</b> Fees are due within 30 days of our invoice, or in ten monthly parts by direct debit.
    <li><b>Leaving.</b> Give one month's notice in writing. We refund each whole quarter that is left.
  </ol>`;

class Form extends Document {
  #sections = 0;

  section(title) {
    this.moveDown(18);
    this.fillColor(ACCENT);
    this.fillCircle([8, this.cursor - 5], 8);
    this.textBox(++this.#sections, {
      at: [0, this.cursor - 1.5],
      width: 16,
      align: 'center',
      style: 'bold',
      color: 'fff',
    });
    this.indent(24, () => this.text(title, { size: 13, style: 'bold', role: 'H2' }));
    this.fillColor(INK);
    this.moveDown(9);
  }

  /** A row of boxes. Each field is a label, its share of the width, and for a comb its number of characters. */
  fields(...fields) {
    const [top, gap] = [this.cursor, 10];
    const free = this.bounds.width - gap * (fields.length - 1);
    let left = 0;
    for (const [label, share, characters = 1] of fields) {
      const width = free * share;
      this.drawText(label, { at: [left, top - 6], size: 7.5, color: MUTED });
      this.strokeRoundedRectangle([left, top - 11], width, 23, 3);
      for (let index = 1; index < characters; index++) {
        this.strokeVerticalLine(top - 26, top - 34, { at: left + (width * index) / characters });
      }
      left += width + gap;
    }
    this.moveDown(42);
  }

  choices(...labels) {
    let left = 0;
    for (const label of labels) {
      this.strokeRoundedRectangle([left, this.cursor], 11, 11, 2);
      this.drawText(label, { at: [left + 17, this.cursor - 9] });
      left += this.widthOf(label) + 42;
    }
    this.moveDown(13);
  }
}

const options = {
  pageSize: 'A4',
  margin: [112, 48, 48],
  tagged: true,
  info: { title: 'Berth application', lang: 'en' },
};

await Form.generate(process.argv[2] ?? 'form.pdf', options, async (form) => {
  form.canvas(() => {
    form.fillColor(ACCENT);
    form.fillRectangle(form.bounds.topLeft, form.bounds.width, 96);
    form.fillColor('ffffff');
    form.drawText('Berth application', { at: [48, form.bounds.top - 54], size: 24, style: 'bold', role: 'H1' });
    form.drawText('Saltmarsh Quay Marina · 2026 season', { at: [48, form.bounds.top - 72], size: 10 });
  });
  form.moveCursorTo(form.bounds.top);
  form.fontSize(9.5);
  form.fillColor(INK);
  form.strokeColor(RULE);
  form.lineWidth(0.6);

  await form.html(`
    <div style="background: #${TINT}; border-left: 3pt solid #${ACCENT}; padding: 8pt 12pt; line-height: 1.4">
      Write in <b>black ink</b> and <b>capitals</b>. Hand this in at the harbour office, or send a scan to
      <a href="mailto:berths@example.com" style="color: #${ACCENT}">berths@example.com</a>.
    </div>`);

  form.section('You');
  form.fields(['Family name', 0.5], ['Given names', 0.5]);
  form.fields(['Address', 0.74], ['Postcode', 0.26, 7]);
  form.fields(['Email', 0.6], ['Phone', 0.4, 11]);

  form.section('Your boat');
  form.fields(['Name', 0.55], ['Length (m)', 0.15], ['Beam (m)', 0.15], ['Draught (m)', 0.15]);
  form.choices('Sail', 'Motor', 'Multihull', 'I need shore power');

  form.section('Yearly fees');
  const fees = [
    ['Berth', 'Up to 8 m', '8 to 12 m', 'Over 12 m'],
    ['Pontoon, with water', '£1,840', '£2,760', '£3,950'],
    ['Swinging mooring', '£720', '£1,080', '£1,540'],
  ];
  const cellStyle = { borders: ['bottom'], borderColor: RULE, borderWidth: 0.6, padding: [5, 8, 7] };
  form.table(fees, { header: true, width: form.bounds.width, cellStyle }, (table) => {
    table.row(0).style({ fontStyle: 'bold', backgroundColor: TINT, textColor: ACCENT });
    table.columns(1, -1).align = 'right';
  });

  form.section('Terms');
  await form.html(TERMS);
  form.moveDown(12);
  form.group(() => form.fields(['I accept these terms (signature)', 0.68], ['Date (DDMMYYYY)', 0.32, 8]));

  form.numberPages('Form B1 · Page <page> of <total>', { at: [0, -14], align: 'right', size: 7.5, color: MUTED });
});
