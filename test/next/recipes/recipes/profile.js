'use client';

import { useQuery } from 'typescript-fsa-routines/react';
import { users } from './store.js';

export const Profile = ({ id }) => useQuery(users, id).data;
