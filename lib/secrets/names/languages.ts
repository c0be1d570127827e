/** Secret words in other languages, by the English word that they count as. `+` joins the words of a phrase. */
export const TRANSLATIONS: Readonly<Record<string, string>> = {
  password: `
    passwort kennwort contraseña contrasena contrasenia senha palavra+passe mot+de+passe motdepasse mdp parola+d+ordine
    wachtwoord hasło haslo şifre sifre şifresi parola kata+sandi katasandi mật+khẩu matkhau lösenord losenord
    пароль пароля паролем 密码 密碼 口令 パスワード 비밀번호 패스워드 पासवर्ड كلمة+المرور كلمة+السر`,
  token: 'jeton токен токена токеном 令牌 トークン 토큰 टोकन',
  secret: 'secreto segredo segreto geheimnis секрет 密钥 密鑰 秘钥 私钥 秘密鍵 シークレット 비밀키 시크릿',
  otp: '验证码 驗證碼 校验码 認証コード 確認コード 暗証番号 인증번호 인증코드 ओटीपी رمز+التحقق bestätigungscode einmalcode',
  code: 'código codigo codice код',
  key: 'clave chave clé chiave schlüssel ключ'
}
