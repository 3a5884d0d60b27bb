"""The issuer's name, logo and colour on pages, mails and sheets."""
