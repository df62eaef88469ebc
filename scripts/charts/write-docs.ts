// Writes the charts, the audit's tables and the reference of commands into docs/generated/.
import { writeFileSync } from 'node:fs';
import { auditPage, chartPages, commandsPage, DOCS, indexPage } from './pages.ts';

for (const [path, text] of [...chartPages(), indexPage(), auditPage(), await commandsPage()]) {
  writeFileSync(new URL(path, DOCS), text);
  console.log(`wrote docs/${path}`);
}
