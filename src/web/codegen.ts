import type { CodegenConfig } from '@graphql-codegen/cli';

const config: CodegenConfig = {
  schema: 'schema/*.graphql',
  documents: ['src/web/**/*.{ts,tsx}', '!src/web/generated/**'],
  generates: {
    'src/web/generated/': {
      preset: 'client',
      presetConfig: { fragmentMasking: false },
      config: {
        enumsAsTypes: true,
        useTypeImports: true,
        scalars: { BigInt: 'string', DateTime: 'string', ID: 'string' },
      },
    },
  },
};

export default config;
