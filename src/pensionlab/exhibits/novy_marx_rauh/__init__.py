"""The exhibits of Novy-Marx and Rauh (2011)."""
