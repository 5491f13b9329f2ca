// What the server and the program agree on.

export interface Credentials {
  name: string;
  password: string;
}

/** The server answers every change of the cart with the whole cart. Money is in cents. */
export interface Cart {
  items: string[];
  total: number;
}

export interface Receipt {
  order: number;
  total: number;
}

export const PASSWORD = 'open sesame';

/** Cards for trying each way in which a payment can end. The server declines any other card. */
export const CARDS = {
  good: '4000-0001',
  nearlyEmpty: '4000-0002',
  stolen: '4000-0003',
  bankIsDown: '4000-0004',
};
