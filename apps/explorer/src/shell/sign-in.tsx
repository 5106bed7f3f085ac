import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { problemOf, ROOT, request } from '../server/client.js';

interface FormProps {
  refusal?: string;
  onToken(token: string): void;
  cancel?: { label: string; run(): void };
}

export function SignInForm({ refusal, onToken, cancel }: FormProps) {
  const input = useRef<HTMLInputElement>(null);
  const [message, setMessage] = useState(refusal);
  useLayoutEffect(() => input.current?.focus(), []);

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    const bearer = (input.current?.value ?? '').trim().replace(/^Bearer\s+/i, '');
    if (!/^[!-~]+$/.test(bearer)) return setMessage('A token is one run of ASCII characters, without spaces.');
    try {
      await request('session', { bearer });
      onToken(bearer);
    } catch (error) {
      setMessage(problemOf(error).message);
    }
  }

  return (
    <form class="sign-in" onSubmit={submit}>
      <img src={`${ROOT.href}icon.svg`} alt="" width="40" height="40" />
      <h1>Sign in to the Explorer</h1>
      <p class="muted">You will see the modules that your identity may call. The token stays in this tab.</p>
      <div class="field">
        <label for="token">Token or API key</label>
        <input
          id="token"
          ref={input}
          type="password"
          autocomplete="off"
          required
          aria-invalid={message !== undefined}
          aria-describedby="token-error"
        />
        <p id="token-error" class="field-error" role="alert">
          {message}
        </p>
      </div>
      <div class="actions">
        <button type="submit" class="button primary">
          Sign in
        </button>
        {cancel && (
          <button type="button" class="button quiet" onClick={cancel.run}>
            {cancel.label}
          </button>
        )}
      </div>
    </form>
  );
}

export function SignInDialog({ onToken, onClose }: { onToken(token: string): void; onClose(): void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} class="card" aria-label="Sign in" onClose={onClose}>
      <SignInForm onToken={onToken} cancel={{ label: 'Cancel', run: () => dialog.current?.close() }} />
    </dialog>
  );
}
