// A routine for each operation. The compiler checks the method, the path and the statuses against the document.
import { operation } from './operation.js';

export const listBooks = operation('List', 'get', '/books', {});

export const borrowBook = operation('Borrow', 'post', '/books/{id}/loan', {
  404: 'noSuchBook',
  409: 'onLoan',
  422: 'badLength',
});

export const returnBook = operation('Return', 'delete', '/books/{id}/loan', { 404: 'noSuchBook' });
