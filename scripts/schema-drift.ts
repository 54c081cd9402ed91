import { PGlite } from '@electric-sql/pglite';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import { PACKAGE_ROOT } from '../src/package-root.js';
import type { Migration } from '../src/store/migrate.js';

export const SCHEMA_FILE = join(PACKAGE_ROOT, 'prisma', 'schema.prisma');
const NO_DIFFERENCE = 0;

// Prisma's own `migrate diff` downloads a native engine. This is the same engine as WebAssembly.
const engineFolder = dirname(createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm'));
const { instance } = await WebAssembly.instantiate(
  readFileSync(join(engineFolder, 'schema_engine_bg.wasm')),
  { './schema_engine_bg.js': bindings as unknown as WebAssembly.ModuleImports },
);
bindings.__wbg_set_wasm(instance.exports);
(instance.exports.__wbindgen_start as () => void)();

/** The SQL that takes a database from these migrations to this Prisma schema; null if they agree. */
export async function schemaDrift(migrations: Migration[], schema: string): Promise<string | null> {
  const database = new PGlite();
  try {
    for (const { sql } of migrations) await database.exec(sql);
    const engine = await bindings.SchemaEngine.new(
      { datamodels: [[SCHEMA_FILE, schema]] },
      () => undefined,
      bindMigrationAwareSqlAdapterFactory(new PrismaPGlite(database)),
    );
    const files = [{ path: SCHEMA_FILE, content: schema }];
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: dirname(SCHEMA_FILE) },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === NO_DIFFERENCE ? null : stdout;
  } finally {
    await database.close();
  }
}
