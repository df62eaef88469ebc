// Writes the charts under docs/generated/charts/ and the tables in docs/generated/audit.md from the machines.
import { writeFileSync } from 'node:fs';
import { auditPage, chartPages, DOCS, indexPage } from './pages.ts';

for (const [path, text] of [...chartPages(), indexPage(), auditPage()]) {
  writeFileSync(new URL(path, DOCS), text);
  console.log(`wrote docs/${path}`);
}
