import { writeFileSync } from 'node:fs';
import { GLOSSARY_PAGE, glossaryPage } from './build/glossary';

writeFileSync(GLOSSARY_PAGE, await glossaryPage());
