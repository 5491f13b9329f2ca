export { default } from '@/recipes/page';
