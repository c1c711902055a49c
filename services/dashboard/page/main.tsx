import { render } from 'preact';
import { followAddress } from './frame/address.ts';
import { Page } from './frame/page.tsx';

followAddress(() => render(<Page />, document.getElementById('page') as HTMLElement));
