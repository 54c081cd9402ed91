import { useReactiveVar } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { supplyToken, tokenRequest } from '../client/token.js';
import { FormDialog } from '../ui/dialog.js';
import { TextField } from '../ui/fields.js';
import { Notice } from '../ui/notice.js';

export function TokenPrompt(): ReactNode {
  const request = useReactiveVar(tokenRequest);
  if (request === null) return null;
  return (
    <FormDialog
      title="This server asks for a token"
      submitLabel="Continue"
      onSubmit={async (field) => supplyToken(field('token'), field('remember') !== '')}
    >
      <p>People’s choices are personal data. Whoever runs this server can give you a token.</p>
      {request === 'refused' && <Notice tone="error" title="That token was not accepted" />}
      <TextField
        label="Token"
        name="token"
        type="password"
        required
        pattern="[ -~]+"
        title="A token has plain letters, digits and punctuation only."
      />
      <label className="row">
        <input type="checkbox" name="remember" /> Remember it on this computer
      </label>
    </FormDialog>
  );
}
