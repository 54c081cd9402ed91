// `npm run migration -- NAME` writes the SQL that brings the migrations up to schema.prisma.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { MIGRATIONS_FOLDER, readMigrations } from '../src/store/migrate.js';
import { SCHEMA_FILE, schemaDrift } from './schema-drift.js';

const name = process.argv[2] ?? '';
if (!/^[a-z0-9_]+$/.test(name)) {
  console.error('Usage: npm run migration -- NAME   (lower-case letters, digits and "_")');
  process.exit(2);
}

mkdirSync(MIGRATIONS_FOLDER, { recursive: true });
const sql = await schemaDrift(readMigrations(), readFileSync(SCHEMA_FILE, 'utf8'));
if (sql === null) {
  console.log('The migrations already agree with schema.prisma.');
} else {
  const timestamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
  const folder = join(MIGRATIONS_FOLDER, `${timestamp}_${name}`);
  mkdirSync(folder);
  writeFileSync(join(folder, 'migration.sql'), sql);
  console.log(`Wrote ${relative('.', folder)}/migration.sql. Read it before you commit it.`);
}
