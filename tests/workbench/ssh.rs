//! The workbench through a real OpenSSH server and client on the loopback address.

use std::fs;
use std::io::{self, BufRead, BufReader, Write};
use std::net::TcpListener;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use rustix::process::Signal;

use crate::link::{WITH_WHAT_IF, assert_offered_back, recorded_pid};
use crate::pty::{BINARY, RIGHT, Session, Shop, process};

/// A server that knows one throwaway key, and stops when this is dropped.
struct Server {
    shop: Shop,
    port: u16,
    sshd: Child,
}

impl Server {
    /// `None`, with a word on standard error that the harness does not capture, where there is no sshd.
    fn start(test: &str) -> Option<Self> {
        let Some(sshd) = ["/usr/sbin/sshd", "/usr/bin/sshd"].into_iter().find(|path| Path::new(path).exists()) else {
            io::stderr().write_all(format!("test ssh::{test} ... skipped: no sshd is installed\n").as_bytes()).unwrap();
            return None;
        };
        let shop = Shop::in_data_folder();
        let folder = shop.path().display().to_string();
        for key in ["host", "user"] {
            let mut keygen = Command::new("ssh-keygen");
            assert!(
                keygen.args(["-qt", "ed25519", "-N", "", "-f", &format!("{folder}/{key}")]).status().unwrap().success()
            );
        }
        shop.write("known_hosts", format!("bench {}", fs::read_to_string(shop.path().join("host.pub")).unwrap()));
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let settings = [
            &format!("ListenAddress 127.0.0.1:{port}"),
            &format!("HostKey {folder}/host"),
            &format!("AuthorizedKeysFile {folder}/user.pub"),
            &format!("SetEnv SAWBENCH_DIR={folder} HOME={folder} LANG=C"),
            "AuthenticationMethods publickey",
            "DisableForwarding yes",
            "PermitUserRC no",
            "PidFile none",
            // The key lies under the shared temporary folder.
            "StrictModes no",
        ];
        shop.write("sshd_config", settings.join("\n"));
        if rustix::process::geteuid().is_root() {
            // Run as root, sshd needs the empty folder that its service would make.
            fs::create_dir_all("/run/sshd").unwrap();
        }
        let mut command = Command::new(sshd);
        let sshd = command.args(["-Def", &format!("{folder}/sshd_config")]).stderr(Stdio::piped()).spawn().unwrap();
        let mut server = Self { shop, port, sshd };
        let mut first_line = String::new();
        BufReader::new(server.sshd.stderr.as_mut().unwrap()).read_line(&mut first_line).unwrap();
        assert!(first_line.contains("listening"), "{first_line}");
        Some(server)
    }

    /// Logs in and runs a shell script in the data folder.
    fn log_in(&self, script: &str) -> Session {
        let options = "-tt -F none -i user -o IdentitiesOnly=yes -o IdentityAgent=none -o BatchMode=yes \
                       -o HostKeyAlias=bench -o UserKnownHostsFile=known_hosts -o StrictHostKeyChecking=yes";
        let mut ssh = self.shop.on_terminal("ssh", &options.split_whitespace().collect::<Vec<_>>());
        ssh.args(["-p", &self.port.to_string(), "127.0.0.1", &format!("cd \"$SAWBENCH_DIR\"; {script}")]);
        Session::start(ssh, 80, 24)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.sshd.kill().and_then(|()| self.sshd.wait());
    }
}

#[test]
fn a_whole_session() {
    let Some(server) = Server::start("a_whole_session") else { return };
    let mut session = server.log_in(&format!("exec '{BINARY}' open guided-285"));
    session.see("[2 Power]").set("speed", "3000").see("Speed 3000 rpm *").send("3").see("Campbell").settled();
    assert!(session.bytes_for(RIGHT) < 2000);
    session.resize(120, 40).until("a larger screen", |session| session.text().lines().count() == 40);
    assert!(session.send("qs").end().success());
    assert!(session.is_restored() && session.received.is_ascii());
    assert!(server.shop.answer("profile show guided-285").contains("3000 rpm"));
}

#[test]
fn a_dropped_link() {
    let Some(server) = Server::start("a_dropped_link") else { return };
    let workbench = format!("sh -c 'echo $$ > pid; exec \"{BINARY}\" {WITH_WHAT_IF}'");
    for script in [format!("exec {workbench}"), format!("trap '' HUP; {workbench}; true")] {
        let mut session = server.log_in(&script);
        session.see("Feed 73 m/min *").signal(Signal::KILL).end();
        let pid = recorded_pid(&server.shop);
        session.until("the workbench to end", |_| process::state(pid).is_none());
        assert_offered_back(&server.shop);
    }
}
